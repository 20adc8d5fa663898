#include "langevin/settings/setting.hpp"

namespace langevin::detail {

void Setting::check(std::string_view group, std::optional<double> value) const {
  const std::string path = std::string(group) + "." + std::string(name);
  if (!value) {
    if (required) refuse(path, kind == Kind::Positive ? "a positive number" : "given", "nothing");
    return;
  }
  if (kind == Kind::Positive) checkPositive(path, *value);
  if (kind == Kind::Number) checkBetween(path, *value, low, high);
  if (kind == Kind::Positive || kind == Kind::Number || kind == Kind::Text) return;
  const auto whole = static_cast<std::int64_t>(*value);
  if (kind == Kind::Whole)
    checkCount(path, whole, static_cast<std::int64_t>(low), static_cast<std::int64_t>(high));
  if (kind == Kind::Odd && (*value < low || *value > high || whole % 2 == 0))
    refuse(path, "an odd number from " + show(low) + " to " + show(high), std::to_string(whole));
  if (kind == Kind::Word && (whole < 0 || whole >= std::ssize(words)))
    refuse(path, oneOf(words), std::to_string(whole));
}

std::string oneOf(const std::vector<std::string_view>& words) {
  std::string text;
  for (const std::string_view word : words) {
    text += (text.empty() ? "one of \"" : ", \"") + std::string(word) + '"';
  }
  return text;
}

}  // namespace langevin::detail
