#pragma once

#include <vector>

namespace langevin {

/// Weighted points in the plane.
struct Cloud {
  std::vector<double> x;
  std::vector<double> y;
  /// Empty for equal weights. They need not sum to 1.
  std::vector<double> weights{};
};

/// W₂², exactly, by the network simplex method. The two sizes may multiply to at most 5 million.
double squaredWasserstein(const Cloud& a, const Cloud& b);

}  // namespace langevin
