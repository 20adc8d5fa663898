#pragma once

#include <vector>

#include "langevin/random/random_stream.hpp"

namespace langevin::detail {

/// Draws from the gamma law with this shape and the rate 1.
std::vector<double> drawGammas(double shape, std::size_t count, RandomStream& random);

}  // namespace langevin::detail
