#pragma once

#include "langevin/operators/linear_operator.hpp"

namespace langevin::detail {

/// A smooth x with Ax near y, for each channel of y in turn. It only shortens a chain's burn-in, so
/// it takes a fixed number of conjugate gradient steps on ‖Ax − y‖² + λ‖Kx‖².
std::vector<float> smoothFit(LinearOperator& op, std::span<const float> observed);

}  // namespace langevin::detail
