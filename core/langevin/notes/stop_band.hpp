#pragma once

#include <span>
#include <vector>

#include "langevin/operators/linear_operator.hpp"

namespace langevin::detail {

/// For each plane of a blurred observation, the standard deviation of its white noise. It is
/// measured in these patches, along the patterns of which the blur leaves least in a typical photo.
std::vector<double> stopBandLevels(LinearOperator& op, std::span<const float> planes,
                                   std::span<const std::size_t> corners);

}  // namespace langevin::detail
