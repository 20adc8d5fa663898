#pragma once

#include <span>
#include <vector>

#include "langevin/random/random_stream.hpp"

namespace langevin::detail {

/// For each z, a draw from the Pólya–Gamma law PG(1, z), whose mean is tanh(z/2)/(2z).
std::vector<double> drawPolyaGammas(std::span<const double> z, RandomStream& random);

}  // namespace langevin::detail
