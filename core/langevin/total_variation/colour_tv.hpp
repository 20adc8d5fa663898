#pragma once

#include "langevin/total_variation/tv_kernels.hpp"

// The kernels of total variation for three channels, whose differences share one length.
namespace langevin::detail {

void colourTvTerms(const TvGrid& grid, const float* x, float* out);

void addColourTvSubgradient(const TvGrid& grid, const float* x, float weight,
                            std::span<const Term> sum, EdgeField& scratch, float* out);

/// dual = the projection of dual + length · Kx onto the edges' balls of this radius.
void ascendColourDual(const TvGrid& grid, const float* x, float radius, float length,
                      EdgeField& dual);

}  // namespace langevin::detail
