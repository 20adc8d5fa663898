#pragma once

#include <span>
#include <vector>

#include "langevin/random/random_stream.hpp"

namespace langevin::detail {

/// For each t, a draw from the inverse Gaussian law with the mean 1/|t| and the shape 1. At t = 0
/// that is the Lévy law.
std::vector<double> drawInverseGaussians(std::span<const double> t, RandomStream& random);

}  // namespace langevin::detail
