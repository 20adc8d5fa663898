#pragma once

#include <vector>

#include "langevin/simd/batch.hpp"

namespace langevin::detail {

/// The K of a regression. It picks every coordinate of θ = origin + x except the first, which is
/// the intercept. Each is a group of its own.
struct Coefficients {
  std::vector<double> origin;

  [[nodiscard]] std::size_t groups() const { return origin.size() - 1; }
  static std::size_t groupSize() { return 1; }
  [[nodiscard]] double at(ConstBatch x, std::size_t group, std::size_t /*row*/) const {
    return origin[group + 1] + x.data()[group + 1];
  }
  /// out += value · that row of K
  static void addAdjoint(std::size_t group, std::size_t /*row*/, double value, Batch out) {
    out.data()[group + 1] += static_cast<float>(value);
  }
};

}  // namespace langevin::detail
