#pragma once

#include <cstdint>
#include <functional>

#include "langevin/simd/batch.hpp"

// Tells a Hamiltonian path whose energy blew up from one that only left the support of the target.
// Both are rejected, but only the first means that the chains cannot enter a region with mass.
namespace langevin::detail {

/// H(x, v) = U(x) + ‖v‖²/2 for one chain, in the metric S.
struct Hamiltonian {
  /// U(to) − U(from)
  std::function<double(ConstBatch from, ConstBatch to)> change;
  /// Sᵀ∇U(x) and Sv. Each result is valid until the next call of either.
  std::function<ConstBatch(ConstBatch x)> slope;
  std::function<ConstBatch(ConstBatch velocity)> stretch;
};

struct Leapfrog {
  double step = 0;
  std::int64_t leaps = 0;
};

/// A cheap first test, from the changes of the total and the kinetic energy over a whole path.
bool mayHaveDiverged(double energyError, double kineticChange);

/// Follows the path of one chain of a batch, and looks at its energy after every leap. It draws no
/// random number.
bool diverges(const Hamiltonian& hamiltonian, Leapfrog path, ConstBatch points,
              ConstBatch velocities, std::size_t chain);

}  // namespace langevin::detail
