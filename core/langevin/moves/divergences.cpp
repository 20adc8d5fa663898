#include "langevin/moves/divergences.hpp"

#include <array>
#include <cmath>

#include "langevin/simd/arithmetic.hpp"

namespace langevin::detail {
namespace {

/// Stan's limit on the error in the energy.
constexpr double largestEnergyError = 1000;
/// An unstable path gains kinetic energy. A path that only crosses a hard edge or a jump of U does
/// not.
constexpr double largestKineticGain = 100;
/// A stable path hardly ever gets a half step of the velocity whose kinetic energy exceeds this.
constexpr double violentKick = 10;

double kineticEnergyOf(ConstBatch velocity) { return innerProduct(velocity, velocity) / 2; }

/// Whether U becomes infinite uphill before its linear approximation has risen by 60. That marks a
/// barrier, such as the −a·log x of a Gamma or a Beta law, which is steep but hides no mass.
bool isAtBarrier(const Hamiltonian& hamiltonian, ConstBatch point) {
  Buffer uphill(point.size());
  const ConstBatch slope = hamiltonian.slope(point);
  assign(asBatch(uphill), 60 / innerProduct(slope, slope) * slope);
  assign(asBatch(uphill), point + hamiltonian.stretch(asBatch(uphill)));
  return !std::isfinite(hamiltonian.change(point, asBatch(uphill)));
}

}  // namespace

bool mayHaveDiverged(double energyError, double kineticChange) {
  if (std::isnan(energyError)) return true;
  return energyError > largestEnergyError && kineticChange > largestKineticGain;
}

bool diverges(const Hamiltonian& hamiltonian, Leapfrog path, ConstBatch points,
              ConstBatch velocities, std::size_t chain) {
  Buffer start(points.dimension());
  std::array<Buffer, 3> room{start, start, start};
  copyChain(points, chain, start);
  const Batch x = copyChain(points, chain, room[0]);
  const Batch v = copyChain(velocities, chain, room[1]);
  const Batch halfKick = asBatch(room[2]);
  const double firstKinetic = kineticEnergyOf(v);
  for (std::int64_t leap = 0; leap <= path.leaps; ++leap) {
    const double rise = hamiltonian.change(asBatch(start), x);
    if (!std::isfinite(rise)) return false;
    assign(halfKick, path.step / 2 * hamiltonian.slope(x));
    const double kickEnergy = kineticEnergyOf(halfKick);
    // Far out, a slope that is not finite has overflowed. Elsewhere it is the potential's fault.
    if (!std::isfinite(kickEnergy)) return rise > largestEnergyError;
    if (kickEnergy > violentKick && isAtBarrier(hamiltonian, x)) return false;
    if (leap > 0) assign(v, v - halfKick);
    const double gain = kineticEnergyOf(v) - firstKinetic;
    if (mayHaveDiverged(rise + gain, gain)) return true;
    assign(v, v - halfKick);
    // The next leap would go so far that U may overflow, which would look like an edge.
    if (leap < path.leaps && kineticEnergyOf(v) - firstKinetic > 4 * largestEnergyError)
      return true;
    assign(x, x + path.step * hamiltonian.stretch(v));
  }
  return false;
}

}  // namespace langevin::detail
