#pragma once

#include <array>

#include "langevin/terms/plane_geometry.hpp"

namespace langevin::detail {

/// A model of the problem min ½‖z − x‖² + strength · G(z), for z in a convex region. The largest of
/// some tangents stands in for G, and half-planes for the region.
///
/// On the plane, at most three of these cuts decide the model's minimum, so it keeps only those.
class CuttingPlanes {
 public:
  struct Cut {
    Affine line;
    /// If so, z must have line(z) ≤ 0. If not, the line is a tangent of G.
    bool isEdge = false;
  };

  CuttingPlanes(const Point& x, double strength, const Affine& firstTangent);

  [[nodiscard]] const Point& minimiser() const { return best_.minimiser; }
  /// The model of G at the minimiser, which is at most G.
  [[nodiscard]] double level() const { return best_.cuts[0].line.at(best_.minimiser); }

  /// Adds a cut that the minimiser violates. Returns false if rounding leaves nothing to gain.
  bool add(const Cut& cut);

 private:
  /// The minimum at which all of these cuts are active. The first is a tangent of G.
  struct Candidate {
    std::array<Cut, 3> cuts{};
    std::size_t count = 0;
    Point minimiser{};
  };

  /// Finds the minimiser. Returns false unless the Lagrange multipliers have the right signs.
  bool solve(Candidate& candidate) const;
  /// By how much the candidate's minimum exceeds the present one.
  [[nodiscard]] double gainOf(const Candidate& candidate) const;

  Point x_;
  double strength_;
  Candidate best_;
};

}  // namespace langevin::detail
