#pragma once

#include "langevin/plane.hpp"
#include "langevin/potentials/formula_potential.hpp"
#include "langevin/runs/engine.hpp"

namespace langevin::detail {

/// Where the chains start on a built-in target.
Start planeStart(const PlaneOptions& options);

/// On a typed target they start inside its region. The default start is moved there, and any other
/// start outside is refused.
Start planeStart(const PlaneOptions& options, std::size_t dimension, FormulaPotential& potential);

}  // namespace langevin::detail
