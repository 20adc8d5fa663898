#pragma once

#include "langevin/references/axis.hpp"
#include "langevin/sampler.hpp"

namespace langevin::detail {

/// The law on which a scheme settles along one axis. Checks the sampler.
LineLaw stationaryLawOf(const Axis& axis, const Sampler& sampler);

}  // namespace langevin::detail
