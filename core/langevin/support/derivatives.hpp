#pragma once

#include <cmath>

namespace langevin::detail {

/// The first and the second derivative of a function of one variable.
struct Derivatives {
  double slope = 0;
  double curvature = 0;
};

/// The derivatives of |t| after a logarithmic barrier has rounded its kink off over about `width`.
inline Derivatives smoothedAbs(double t, double width) {
  const double length = std::sqrt(t * t + width * width);
  return {t / (width + length), width / (length * (width + length))};
}

}  // namespace langevin::detail
