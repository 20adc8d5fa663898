#pragma once

#include <vector>

#include "langevin/image_options.hpp"
#include "langevin/potentials/image_potential.hpp"
#include "langevin/sampler.hpp"

namespace langevin::detail {

/// The start that the options give, or else the potential's own. Where the noise is low, that one
/// misses the data by many times the noise, so "auto" starts from a closer fit.
std::vector<float> pictureStart(ImagePotential& potential, const Sampler& sampler,
                                const ImageOptions& options);

/// Adds a random picture of fine and coarse detail, less the part of it that the data would notice.
/// So chains start apart in the directions in which they move slowest.
void moveApart(const ImagePotential& potential, std::uint64_t seed, Batch x);

}  // namespace langevin::detail
