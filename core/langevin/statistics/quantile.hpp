#pragma once

#include <algorithm>
#include <cstddef>

namespace langevin::detail {

/// The quantile of at least one sorted value, by linear interpolation, as in R and NumPy by
/// default.
double quantileOfSorted(const auto& sorted, double share) {
  const double place = share * static_cast<double>(sorted.size() - 1);
  const auto below = static_cast<std::size_t>(place);
  const double next = sorted[std::min<std::size_t>(below + 1, sorted.size() - 1)];
  return sorted[below] + (place - static_cast<double>(below)) * (next - sorted[below]);
}

}  // namespace langevin::detail
