#pragma once

#include <functional>
#include <vector>

#include "langevin/statistics/line_law.hpp"

namespace langevin::detail {

/// A chain on the line, Z' = mean(Z) + spread · N(0, 1), which is observed as output(Z).
struct GaussianChain {
  std::function<double(double)> mean;
  double spread = 1;
  /// Where `mean` is not smooth, besides 0.
  std::vector<double> bends;
  /// It never decreases. Where it is flat, the law has an atom.
  std::function<double(double)> output;
};

/// The stationary law of the output. [low, high] is a first guess at where the mass lies.
///
/// The stationary density solves f(y) = ∫ N(y; mean(z), spread²) f(z) dz and is smooth on the scale
/// of `spread`. Gauss–Legendre panels that end on the bends turn this into one banded linear
/// system (Nyström's method), and the same sum then gives f everywhere.
LineLaw fixedPointOf(const GaussianChain& chain, double low, double high);

}  // namespace langevin::detail
