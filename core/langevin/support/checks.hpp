#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "langevin/support/refusal.hpp"

// Checks on settings. Each throws std::invalid_argument with the field's name and what it accepts.
namespace langevin::detail {

/// No setting is larger than this, so products of a few of them still fit a float.
inline constexpr double maxMagnitude = 1e12;
inline constexpr std::int64_t maxChains = 1'000'000;
inline constexpr std::int64_t maxIterations = 2'147'483'647;
inline constexpr std::int64_t maxPixels = std::int64_t{2048} * 2048;

/// A number as messages show it.
std::string show(double value);
/// A word in quotation marks, as messages show it.
inline std::string inQuotes(std::string_view word) { return '"' + std::string(word) + '"'; }
/// "(1, 2)", with no more than the first few coordinates.
std::string showPoint(std::span<const float> point);

double checkBetween(std::string_view field, double value, double low, double high = maxMagnitude);
/// For a product or ratio of `field` with other values. `quantity` names it in the message.
double checkScale(std::string_view field, std::string_view quantity, double value);
double checkPositive(std::string_view field, double value);
std::size_t checkCount(std::string_view field, std::int64_t value, std::int64_t low,
                       std::int64_t high);
void checkValues(std::string_view field, std::span<const double> values);
void checkValues(std::string_view field, std::span<const float> values);

}  // namespace langevin::detail
