#pragma once

// The whole public interface: the headers in this folder. Those in its subfolders, and everything
// in langevin::detail, are internal and may change in any release.
#include "langevin/belief_propagation.hpp"
#include "langevin/custom.hpp"
#include "langevin/diagnostics.hpp"
#include "langevin/errors.hpp"
#include "langevin/exact_law.hpp"
#include "langevin/image.hpp"
#include "langevin/note.hpp"
#include "langevin/plane.hpp"
#include "langevin/progress.hpp"
#include "langevin/regression.hpp"
#include "langevin/target_moments.hpp"
#include "langevin/transport.hpp"
