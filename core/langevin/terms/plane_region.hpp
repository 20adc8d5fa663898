#pragma once

#include <optional>
#include <vector>

#include "langevin/formulas/block_runner.hpp"
#include "langevin/formulas/compiler.hpp"
#include "langevin/terms/plane_geometry.hpp"

namespace langevin::detail {

/// The part of the plane in which a typed target's inequalities hold, with its edge. Without any,
/// it is the whole plane.
class PlaneRegion {
 public:
  enum class Shape {
    Convex,
    NotConvex,
    /// Part of its edge is where a constraint stops being defined, so that part has no tangent.
    CutByUndefined,
  };
  struct Exit {
    Point at;
    /// The signed distance from the edge's tangent there, which is positive outside. Empty if no
    /// constraint is 0 there.
    std::optional<Affine> tangent;
  };

  /// `typical` holds points that are spread like the target's law.
  PlaneRegion(const CompiledFormula& formula, const std::vector<Point>& typical);

  [[nodiscard]] bool isWholePlane() const { return constraints_.outputs() == 0; }
  /// Judged at the typical points and along the edge, so a tiny hole or dent may go unnoticed.
  [[nodiscard]] Shape shape() const { return shape_; }
  /// The typical points that lie inside. It is empty only if no part of the region was found.
  [[nodiscard]] const std::vector<Point>& typical() const { return typical_; }
  /// Their mean, which lies inside a convex region.
  [[nodiscard]] const Point& centre() const { return centre_; }

  bool contains(const Point& z) { return isWholePlane() || violationAt(z) <= 0; }
  /// The chains whose point is finite but lies outside. It is valid until the next call.
  const std::vector<std::size_t>& chainsOutside(ConstBatch x);
  /// The point itself if it lies inside, and else the nearest typical point.
  Point nearestInside(const Point& z);

  /// Whether a gradient grows without bound towards the edge, as that of log x does at 0. It is
  /// false unless the region is convex.
  bool isSteepAtEdge(const Program& gradient);

  // These two need a convex region.
  /// Where the way from the centre to a point outside leaves the region.
  Exit exitTowards(const Point& outside);
  /// A point on the edge in single precision, moved inwards if rounding would leave it outside.
  Point roundedInside(const Point& z);

 private:
  /// Infinite where a constraint is undefined.
  double violationAt(const Point& z);
  /// Where the ray from the centre along `direction` leaves the region, if it does so nearby.
  std::optional<Exit> exitAlong(const Point& direction);
  Shape findShape(std::size_t dimension);

  PointRunner violation_;
  BlockRunner violations_;
  PointRunner constraints_;
  std::vector<Point> typical_;
  Point centre_{};
  Shape shape_ = Shape::Convex;
  Scratch values_;
  std::vector<std::size_t> outside_;
};

}  // namespace langevin::detail
