#pragma once

#include <cstdint>

#include "langevin/references/plane_law.hpp"
#include "langevin/transport.hpp"

namespace langevin::detail {

enum class Distance {
  /// The sum of W₂² along the law's two projections. If both laws are products along those
  /// directions, it estimates W₂² itself. Otherwise it is a lower bound.
  AxisWise,
  /// The paper's W₂²: exact transport from the points to the centres of the law's bins.
  Transport,
  /// Σ |share of the points − mass of the law| over the same bins. It runs from 0 to 2.
  HistogramL1,
};

/// Measures how far points are from a law, which must outlive it.
class Ruler {
 public:
  explicit Ruler(const PlaneLaw& law);

  [[nodiscard]] double measure(Distance distance, const Positions& points) const;
  /// The distance of `count` exact samples from the law, averaged over `draws` repetitions. It is
  /// above 0, since a finite sample is not the law.
  [[nodiscard]] double noiseFloor(Distance distance, std::size_t count, int draws) const;

 private:
  [[nodiscard]] double axisWise(const Positions& points) const;
  [[nodiscard]] double histogramL1(const Positions& points) const;

  const PlaneLaw& law_;
  /// 0.1 wide, as in the paper, or wider by a power of two for a very wide law.
  std::array<Bins, 2> bins_;
  std::vector<double> masses_;
  /// The centres of the bins with their masses. The emptiest bins are left out, and hold 1e-5 of
  /// the mass together.
  Cloud centers_;
};

}  // namespace langevin::detail
