#include "langevin/samplers/registry.hpp"

#include <algorithm>

namespace langevin::detail {
namespace {

bool holdsSetting(const Fields<Sampler>& fields, std::string_view name) {
  return std::any_of(fields.begin(), fields.end(),
                     [&](const Setting& each) { return each.name == name; });
}

}  // namespace

Fields<Sampler> samplerSettings() {
  Fields<Sampler> all;
  Schemes::forEach([&]<class Scheme>() {
    for (Field<Sampler>& each : Scheme::settings()) {
      if (!holdsSetting(all, each.name)) all.push_back(std::move(each));
    }
  });
  return all;
}

void checkSettings(const Sampler& sampler) {
  Fields<Sampler> taken;
  Schemes::forEach([&]<class Scheme>() {
    if (Scheme::info.name == sampler.scheme) taken = Scheme::settings();
  });
  checkFields("sampler", taken, sampler);
  for (const Field<Sampler>& each : samplerSettings()) {
    const std::optional<double> value = each.get(sampler);
    if (!value || holdsSetting(taken, each.name)) continue;
    refuse("sampler." + std::string(each.name), "left out for the scheme \"" + sampler.scheme + '"',
           show(*value));
  }
}

std::unique_ptr<Engine> makeEngine(std::span<const SchemeOffer> offers, const Sampler& sampler,
                                   Traits traits, const Start& start) {
  std::vector<std::string_view> usable;
  std::string_view needs;
  traits.burnIn = start.burnIn.value_or(0);
  if (traits.lipschitz == 0) traits.missing.emplace_back("lipschitz()");
  for (const auto& [info, bind] : offers) {
    if (sampler.scheme == info.name) needs = info.needs;
    const auto isNeeded = [all = info.needs](std::string_view member) {
      return all.find(member) != std::string_view::npos;
    };
    if (!bind || std::any_of(traits.missing.begin(), traits.missing.end(), isNeeded)) continue;
    usable.push_back(info.name);
    if (sampler.scheme != info.name) continue;
    std::unique_ptr<Transition> transition = bind(traits);
    return std::make_unique<Engine>(std::move(transition), sampler, std::move(traits), start);
  }
  std::string message =
      "sampler.scheme must be " + oneOf(usable) + "; got \"" + sampler.scheme + '"';
  if (!needs.empty()) message += ", which needs a potential with " + std::string(needs);
  const std::string reason = traits.misdeclared + traits.whyMissing;
  throw std::invalid_argument(message + (reason.empty() ? "." : ". ") + reason);
}

}  // namespace langevin::detail
