#include "langevin/runs/registry.hpp"

#include <algorithm>

namespace langevin::detail {
namespace {

bool holdsSetting(const Fields<Sampler>& fields, std::string_view name) {
  return std::any_of(fields.begin(), fields.end(),
                     [&](const Setting& each) { return each.name == name; });
}

/// Refuses a sampler that lacks one of its scheme's settings, or has a wrong or a foreign one.
void checkSettings(const Sampler& sampler) {
  Fields<Sampler> taken;
  Schemes::forEach([&]<class Scheme>() {
    if (Scheme::info.name == sampler.scheme) taken = Scheme::settings();
  });
  checkFields("sampler", taken, sampler);
  for (const Field<Sampler>& each : samplerSettings()) {
    const std::optional<double> value = each.get(sampler);
    if (!value || holdsSetting(taken, each.name)) continue;
    std::string got = each.text ? "a text" : show(*value);
    if (!each.words.empty())
      got = '"' + std::string(each.words.at(static_cast<std::size_t>(*value))) + '"';
    refuse("sampler." + std::string(each.name), "left out for the scheme \"" + sampler.scheme + '"',
           got);
  }
}

[[noreturn]] void refuseScheme(const std::string& name, const std::vector<std::string_view>& usable,
                               const Traits& traits) {
  std::string message = "sampler.scheme must be " + oneOf(usable) + "; got \"" + name + '"';
  std::string reason;
  Schemes::forEach([&]<class Scheme>() {
    if (Scheme::info.name != name) return;
    if (const UnmetNeed* unmet = traits.firstUnmet(Scheme::info.needs)) reason = unmet->reason;
    if (reason.empty()) message += ", which needs a potential with " + Scheme::info.needs.inWords();
  });
  reason += traits.misdeclared;
  throw Refused({RefusalKind::Scheme, "sampler.scheme", reason, name},
                message + (reason.empty() ? "." : ". ") + reason);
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

Sampler withFirstName(Sampler sampler) {
  Schemes::forEach([&]<class Scheme>() {
    const SchemeInfo& info = Scheme::info;
    if (!info.otherName.empty() && info.otherName == sampler.scheme) sampler.scheme = info.name;
  });
  return sampler;
}

void checkSampler(const Sampler& sampler, const std::vector<SchemeInfo>& compiled,
                  const Traits& traits) {
  std::vector<std::string_view> usable;
  for (const SchemeInfo& scheme : compiled) {
    if (!traits.firstUnmet(scheme.needs)) usable.push_back(scheme.name);
  }
  if (std::find(usable.begin(), usable.end(), sampler.scheme) == usable.end())
    refuseScheme(sampler.scheme, usable, traits);
  checkSettings(sampler);
}

}  // namespace langevin::detail
