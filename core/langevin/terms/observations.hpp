#pragma once

#include <memory>
#include <vector>

#include "langevin/operators/linear_operator.hpp"

namespace langevin::detail {

/// The data y, and how they depend on x: the prediction is z = Ax + offsets.
struct Observations {
  std::unique_ptr<LinearOperator> op;
  /// Channel after channel.
  std::vector<float> y;
  double noise = 1;
  /// Empty if they are all 0, as they must be under a quadratic loss.
  std::vector<double> offsets{};
};

}  // namespace langevin::detail
