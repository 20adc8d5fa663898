#pragma once

#include <span>

#include "langevin/target.hpp"

namespace langevin::detail {

/// The mean and covariance of at least one point. The covariance divides by their number.
Moments momentsOf(std::span<const float> x, std::span<const float> y);

}  // namespace langevin::detail
