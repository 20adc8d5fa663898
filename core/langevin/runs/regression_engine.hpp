#pragma once

#include <memory>

#include "langevin/potentials/regression_potential.hpp"
#include "langevin/progress.hpp"
#include "langevin/runs/engine.hpp"

namespace langevin::detail {

/// Starts chains at scattered points around the centre of a regression.
std::unique_ptr<Engine> regressionEngine(std::shared_ptr<const RegressionPosterior> posterior,
                                         const Sampler& sampler, const RegressionOptions& options,
                                         const Progress& progress = {});

}  // namespace langevin::detail
