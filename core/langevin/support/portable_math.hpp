#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numbers>

// Maths libraries round exp and log differently. These give the same bits on every platform.
namespace langevin::detail {

/// eˣ for x ≤ 0, to about 13 digits.
inline double portableExp(double x) {
  // eˣ = 2ᵏ · eʳ with |r| ≤ ½ log 2, where the Taylor series is short.
  const double bounded = std::max(-700.0, x);
  const double k = std::floor(bounded * std::numbers::log2e + 0.5);
  const double r = bounded - k * std::numbers::ln2;
  double sum = 1;
  for (int n = 12; n > 0; --n) sum = 1 + sum * r * (1.0 / n);
  return std::ldexp(sum, static_cast<int>(k));
}

/// log(1 + t) for t from 0 to 1, by the series of 2 artanh(t/(2 + t)).
inline double portableLog1p(double t) {
  const double s = t / (2 + t);
  double sum = 0;
  for (int n = 31; n > 0; n -= 2) sum = 1.0 / n + sum * s * s;
  return 2 * s * sum;
}

/// log x for a positive normal number, to about 13 digits.
inline double portableLog(double x) {
  // x = 2ᵏ · m with m between √½ and √2, where the series of 2 artanh((m − 1)/(m + 1)) is short.
  constexpr std::int64_t rootOfHalfBits = 0x3FE6A09E667F3BCD;
  const auto bits = __builtin_bit_cast(std::int64_t, x);
  const std::int64_t k = (bits - rootOfHalfBits) >> 52;
  const auto m = __builtin_bit_cast(double, bits - k * (std::int64_t{1} << 52));
  const double s = (m - 1) / (m + 1);
  double sum = 0;
  for (int n = 15; n > 0; n -= 2) sum = 1.0 / n + sum * (s * s);
  return static_cast<double>(k) * std::numbers::ln2 + 2 * s * sum;
}

}  // namespace langevin::detail
