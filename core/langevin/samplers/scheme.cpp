#include "langevin/samplers/scheme.hpp"

#include <string>

namespace langevin::detail {
namespace {

void checkSetting(std::string_view field, const std::optional<double>& value, bool taken,
                  std::string_view scheme) {
  if (!value) return;
  if (!taken) refuse(field, "left out for the scheme \"" + std::string(scheme) + '"', show(*value));
  checkPositive(field, *value);
}

}  // namespace

void checkSettings(const SchemeInfo& scheme, const Sampler& sampler) {
  if (scheme.takesStep && !sampler.step) refuse("sampler.step", "a positive number", "nothing");
  checkSetting("sampler.step", sampler.step, scheme.takesStep, scheme.name);
  checkSetting("sampler.smoothing", sampler.smoothing, scheme.takesSmoothing, scheme.name);
  checkSetting("sampler.halvedAfter", sampler.halvedAfter, scheme.takesStep, scheme.name);
  checkSetting("sampler.friction", sampler.friction, scheme.takesFriction, scheme.name);
  checkSetting("sampler.stages", sampler.stages, scheme.takesStages, scheme.name);
  if (sampler.stages) checkCount("sampler.stages", *sampler.stages, 2, 100);
}

void warnUnlessStepBelow(double tau, std::string_view limitName, double limit,
                         std::string_view consequence, Warnings& warnings) {
  // The margin keeps a step that is typed as the limit from passing by a rounding error.
  if (tau < limit * (1 - 1e-12)) return;
  warnings.push_back("The step " + show(tau) + " is not below " + std::string(limitName) + " = " +
                     show(limit) + ": " + std::string(consequence) + ".");
}

}  // namespace langevin::detail
