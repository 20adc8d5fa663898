#pragma once

#include "langevin/formulas/tape.hpp"

namespace langevin::detail {

/// For a sum that cancels as a tanh or a logistic function saturates, such as 1 − tanh(a)² or
/// 1 − p/(p + q), an equal product in which nothing cancels.
std::optional<Value> withoutCancelling(Value sum);

}  // namespace langevin::detail
