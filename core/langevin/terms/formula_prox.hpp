#pragma once

#include <optional>

#include "langevin/terms/closed_prox.hpp"
#include "langevin/terms/plane_region.hpp"

namespace langevin::detail {

/// The prox of a typed G within a convex region: in closed form where that has one and lands
/// inside, and else by cutting planes. It is NaN where those do not converge.
class FormulaProx {
 public:
  explicit FormulaProx(const Expression& kinked);

  /// A closed form proves it. Any other G must lie above its tangents at the typical points and
  /// far around them.
  bool isConvexIn(PlaneRegion& region);

  /// With the strength 0 it projects on the region, whatever G is.
  void apply(PlaneRegion& region, ConstBatch x, double strength, Batch out);
  /// Mirrors each chain that lies outside in the nearest point of the edge, as often as it takes.
  /// Its velocity, if there is one, is mirrored with it.
  void reflect(PlaneRegion& region, Batch x, float* velocities);

 private:
  Point byCuttingPlanes(PlaneRegion& region, const Point& x, double strength);
  Affine tangentNear(PlaneRegion& region, Point z);

  std::optional<ClosedProx> closed_;
  /// G and its two derivatives.
  std::optional<PointRunner> kinked_;
};

}  // namespace langevin::detail
