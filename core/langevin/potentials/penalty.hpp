#pragma once

#include <cstddef>

#include "langevin/target.hpp"

// The one-dimensional penalties: in double precision for exact answers, and on arrays for chains.
namespace langevin::detail {

double penaltyValue(Penalty penalty, double t);
/// The subgradient of least norm.
double penaltySlope(Penalty penalty, double t);
/// The prox of strength · penalty.
double penaltyProx(Penalty penalty, double strength, double t);
/// The Moreau envelope, which MYULA puts in the penalty's place.
double penaltyEnvelope(Penalty penalty, double strength, double t);

// `out` may be `t`.
void penaltyValues(Penalty penalty, const float* t, std::size_t count, float* out);
void penaltySlopes(Penalty penalty, const float* t, std::size_t count, float* out);
/// t − center + weight · the slope at t
void penalisedSlopes(Penalty penalty, float weight, float center, const float* t, std::size_t count,
                     float* out);
void penaltyProxes(Penalty penalty, float strength, const float* t, std::size_t count, float* out);

}  // namespace langevin::detail
