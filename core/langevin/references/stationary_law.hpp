#pragma once

#include "langevin/references/axis.hpp"
#include "langevin/sampler.hpp"

namespace langevin::detail {

/// Where one step of an unadjusted scheme leads from t, with the noise left out.
double noiselessStep(const Axis& axis, const Sampler& sampler, double t);
/// The same for the explicit scheme, along x on the line y = 0.
double noiselessStep(const Formula& target, const Sampler& sampler, double t);

/// The stationary law of a scheme along one axis. Checks the sampler.
LineLaw stationaryLawOf(const Axis& axis, const Sampler& sampler);

}  // namespace langevin::detail
