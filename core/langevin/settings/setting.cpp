#include "langevin/settings/setting.hpp"

#include <cmath>

namespace langevin::detail {

void Setting::check(std::string_view group, std::optional<double> value) const {
  const std::string path = std::string(group) + "." + std::string(name);
  if (!value) {
    if (required) refuse(path, kind == Kind::Positive ? "a positive number" : "given", "nothing");
    return;
  }
  const auto refuseUnless = [&](bool holds, const std::string& accepted) {
    if (!holds) refuse(path, accepted, show(*value));
  };
  const bool inRange = *value >= low && *value <= high;
  const std::string range = " number from " + show(low) + " to " + show(high);
  if (kind == Kind::Positive) checkPositive(path, *value);
  if (kind == Kind::Number) refuseUnless(inRange, "a" + range);
  if (kind == Kind::Whole) refuseUnless(inRange, "a whole" + range);
  if (kind == Kind::Odd) refuseUnless(inRange && std::fmod(*value, 2) == 1, "an odd" + range);
  if (kind == Kind::Word) {
    refuseUnless(*value >= 0 && *value < static_cast<double>(words.size()), oneOf(words));
  }
}

std::string oneOf(const std::vector<std::string_view>& words) {
  std::string text;
  for (const std::string_view word : words) {
    text += (text.empty() ? "one of \"" : ", \"") + std::string(word) + '"';
  }
  return text;
}

}  // namespace langevin::detail
