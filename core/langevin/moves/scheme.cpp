#include "langevin/moves/scheme.hpp"

#include <string>

namespace langevin::detail {

Field<Sampler> stepSetting() {
  return field<&Sampler::step>({.name = "step", .label = "Step τ", .required = true});
}

Fields<Sampler> stepSettings(Fields<Sampler> own) {
  own.insert(own.begin(),
             {stepSetting(),
              field<&Sampler::halvedAfter>(
                  {.name = "halvedAfter", .label = "Iterations to τ/2", .automatic = "never"})});
  return own;
}

Field<Sampler> smoothingSetting(std::string_view label, std::string_view automatic) {
  return field<&Sampler::smoothing>({.name = "smoothing", .label = label, .automatic = automatic});
}

std::string reflectionAsRule(const Traits& traits) {
  if (!traits.hasRegion) return "";
  return "\n# prox(x, 0) is the nearest point of the region.\nrepeat 3 { x = 2*prox(x, 0) - x }";
}

void warnUnlessStepBelow(double tau, std::string_view limitName, double limit,
                         std::string_view consequence, Notes& notes) {
  // The margin keeps a step that is typed as the limit from passing by a rounding error.
  if (tau < limit * (1 - 1e-12)) return;
  notes.push_back({NoteKind::Step, "The step " + show(tau) + " is not below " +
                                       std::string(limitName) + " = " + show(limit) + ": " +
                                       std::string(consequence) + "."});
}

}  // namespace langevin::detail
