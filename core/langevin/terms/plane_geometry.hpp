#pragma once

#include <cmath>

#include "langevin/simd/batch.hpp"
#include "langevin/target.hpp"

// Single points of the plane, in double precision.
namespace langevin::detail {

/// a + factor · b
inline Point plus(const Point& a, double factor, const Point& b) {
  return {a[0] + factor * b[0], a[1] + factor * b[1]};
}
inline Point minus(const Point& a, const Point& b) { return plus(a, -1, b); }
inline Point times(double factor, const Point& a) { return plus({}, factor, a); }
/// The point at this share of the way from a to b.
inline Point between(const Point& a, const Point& b, double share) {
  return plus(a, share, minus(b, a));
}
inline double inner(const Point& a, const Point& b) { return a[0] * b[0] + a[1] * b[1]; }
inline double cross(const Point& a, const Point& b) { return a[0] * b[1] - a[1] * b[0]; }
inline double lengthOf(const Point& a) { return std::sqrt(inner(a, a)); }
inline bool isFinite(const Point& a) { return std::isfinite(a[0] + a[1]); }

/// The function z ↦ ⟨slope, z⟩ + offset.
struct Affine {
  Point slope{};
  double offset = 0;

  static Affine tangentAt(const Point& z, double value, const Point& gradient) {
    return {gradient, value - inner(gradient, z)};
  }
  [[nodiscard]] double at(const Point& z) const { return inner(slope, z) + offset; }
  /// This function plus `factor` times the other.
  [[nodiscard]] Affine plus(double factor, const Affine& other) const {
    return {detail::plus(slope, factor, other.slope), offset + factor * other.offset};
  }
  /// The multiple whose slope has length 1. Its value is the signed distance from its zeros.
  [[nodiscard]] Affine normalised() const {
    const double length = lengthOf(slope);
    return {{slope[0] / length, slope[1] / length}, offset / length};
  }
};

/// One chain's point. On a line, y is 0.
inline Point pointIn(ConstBatch x, std::size_t chain) {
  return {x.coordinate(0)[chain], x.dimension() > 1 ? x.coordinate(1)[chain] : 0};
}

inline void setPoint(Batch x, std::size_t chain, const Point& point) {
  for (std::size_t i = 0; i < x.dimension(); ++i)
    x.coordinate(i)[chain] = static_cast<float>(point[i]);
}

}  // namespace langevin::detail
