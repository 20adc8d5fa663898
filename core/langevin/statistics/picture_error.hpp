#pragma once

#include <cmath>
#include <span>

namespace langevin::detail {

/// Σ (a − b)², for arrays of one length.
inline double summedSquaredError(std::span<const float> a, std::span<const float> b) {
  double total = 0;
  for (std::size_t i = 0; i < a.size(); ++i) {
    const double gap = static_cast<double>(a[i]) - b[i];
    total += gap * gap;
  }
  return total;
}

/// The peak signal-to-noise ratio in decibels, for a peak of 1.
inline double psnr(std::span<const float> estimate, std::span<const float> original) {
  return -10 *
         std::log10(summedSquaredError(estimate, original) / static_cast<double>(original.size()));
}

/// The share of the original's values that lie from `low` to `high`. It leaves out values
/// that lie on a bound, since a quantile of the samples is always strictly inside.
inline double shareInside(std::span<const float> original, std::span<const float> low,
                          std::span<const float> high, float lower = -HUGE_VALF,
                          float upper = HUGE_VALF) {
  constexpr float rounding = 1e-6F;
  double inside = 0;
  double count = 0;
  for (std::size_t i = 0; i < original.size(); ++i) {
    if (std::abs(original[i] - lower) < rounding || std::abs(original[i] - upper) < rounding)
      continue;
    ++count;
    inside += low[i] <= original[i] && original[i] <= high[i] ? 1 : 0;
  }
  return inside / count;
}

}  // namespace langevin::detail
