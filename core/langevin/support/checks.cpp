#include "langevin/support/checks.hpp"

#include <array>
#include <cmath>
#include <cstdio>

namespace langevin::detail {
namespace {

template <class Number>
void checkEach(std::string_view field, std::span<const Number> values) {
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (std::abs(values[i]) <= maxMagnitude) continue;
    checkBetween(std::string(field) + "[" + std::to_string(i) + "]", values[i], -maxMagnitude);
  }
}

}  // namespace

std::string show(double value) {
  if (std::isnan(value)) return "NaN";
  std::array<char, 32> text{};
  std::snprintf(text.data(), text.size(), "%g", value);
  return text.data();
}

std::string showPoint(std::span<const float> point) {
  constexpr std::size_t mostShown = 6;
  std::string text = "(";
  for (std::size_t i = 0; i < point.size() && i <= mostShown; ++i) {
    text += (i > 0 ? ", " : "") + (i < mostShown ? show(point[i]) : "…");
  }
  return text + ")";
}

double checkBetween(std::string_view field, double value, double low, double high) {
  if (value >= low && value <= high) return value;
  refuse(field, "a number from " + show(low) + " to " + show(high), show(value));
}

double checkScale(std::string_view field, std::string_view quantity, double value) {
  if (value >= 0 && value <= maxMagnitude) return value;
  throw Refused({RefusalKind::Scale, std::string(field)},
                std::string(quantity) + " must be a number from 0 to " + show(maxMagnitude) +
                    "; got " + show(value) + ".");
}

double checkPositive(std::string_view field, double value) {
  if (value > 0 && value <= maxMagnitude) return value;
  refuse(field, "a positive number, at most " + show(maxMagnitude), show(value));
}

std::size_t checkCount(std::string_view field, std::int64_t value, std::int64_t low,
                       std::int64_t high) {
  if (value >= low && value <= high) return static_cast<std::size_t>(value);
  refuse(field, "a whole number from " + std::to_string(low) + " to " + std::to_string(high),
         std::to_string(value));
}

void checkValues(std::string_view field, std::span<const double> values) {
  checkEach(field, values);
}

void checkValues(std::string_view field, std::span<const float> values) {
  checkEach(field, values);
}

}  // namespace langevin::detail
