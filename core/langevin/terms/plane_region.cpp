#include "langevin/terms/plane_region.hpp"

#include <algorithm>
#include <limits>

namespace langevin::detail {
namespace {

/// In single precision, as a chain would hold it.
Point roundedPoint(const Point& z) {
  // Without `volatile`, GCC 12 vectorises the pair of conversions and then drops them.
  const volatile auto x = static_cast<float>(z[0]);
  const volatile auto y = static_cast<float>(z[1]);
  return {x, y};
}

}  // namespace

PlaneRegion::PlaneRegion(const CompiledFormula& formula, const std::vector<Point>& typical)
    : violation_(formula.violation),
      violations_(formula.violation),
      constraints_(formula.constraints) {
  for (const Point& point : typical) {
    if (contains(roundedPoint(point))) typical_.push_back(roundedPoint(point));
  }
  for (const Point& point : typical_)
    centre_ = plus(centre_, 1 / static_cast<double>(typical_.size()), point);
  if (!isWholePlane()) shape_ = findShape(formula.dimension);
}

double PlaneRegion::violationAt(const Point& z) {
  violation_.run(z);
  return std::isnan(violation_[0]) ? std::numeric_limits<double>::infinity() : violation_[0];
}

const std::vector<std::size_t>& PlaneRegion::chainsOutside(ConstBatch x) {
  outside_.clear();
  if (isWholePlane()) return outside_;
  const Batch values = values_.like({x.data(), 1, x.chains()});
  violations_.run(x, values);
  for (std::size_t chain = 0; chain < x.chains(); ++chain) {
    // Single precision rules out most chains at once, and double precision judges the rest.
    if (values.data()[chain] < -1e-5F) continue;
    const Point point = pointIn(x, chain);
    if (isFinite(point) && !contains(point)) outside_.push_back(chain);
  }
  return outside_;
}

Point PlaneRegion::nearestInside(const Point& z) {
  if (typical_.empty() || contains(z)) return z;
  return *std::min_element(typical_.begin(), typical_.end(), [&](const Point& a, const Point& b) {
    return inner(minus(a, z), minus(a, z)) < inner(minus(b, z), minus(b, z));
  });
}

PlaneRegion::Exit PlaneRegion::exitTowards(const Point& outside) {
  // Regula falsi with the Illinois rule. On a straight edge its first guess is right.
  struct End {
    Point at;
    double violation;
  };
  std::array<End, 2> ends{{{centre_, violationAt(centre_)}, {outside, violationAt(outside)}}};
  const double depth = -ends[0].violation;
  Point exit = centre_;
  for (std::size_t round = 0, lastMoved = 2; round < 100; ++round) {
    const double secant = ends[0].violation / (ends[0].violation - ends[1].violation);
    const Point guess = between(ends[0].at, ends[1].at, secant > 1e-6 ? secant : 0.5);
    const double violation = violationAt(guess);
    const bool isOnEdge = std::abs(violation) <= 1e-10 * depth;
    if (violation <= 0 || isOnEdge) exit = guess;
    if (isOnEdge) break;
    const std::size_t moved = violation > 0 ? 1 : 0;
    ends[moved] = {guess, violation};
    if (moved == lastMoved) ends[1 - moved].violation /= 2;
    lastMoved = moved;
  }

  constraints_.run(exit);
  std::size_t active = 0;
  for (std::size_t i = 3; i < constraints_.outputs(); i += 3) {
    if (constraints_[i] > constraints_[active]) active = i;
  }
  const Point gradient{constraints_[active + 1], constraints_[active + 2]};
  const Affine tangent = Affine::tangentAt(exit, constraints_[active], gradient).normalised();
  const bool touches = std::abs(tangent.at(exit)) <= 1e-6 * lengthOf(minus(exit, centre_));
  return {exit, touches ? std::optional(tangent) : std::nullopt};
}

Point PlaneRegion::roundedInside(const Point& z) {
  Point result = roundedPoint(z);
  for (double share = 0x1p-26; share <= 1 && isFinite(z) && !contains(result); share *= 2)
    result = roundedPoint(between(z, centre_, share));
  return result;
}

std::optional<PlaneRegion::Exit> PlaneRegion::exitAlong(const Point& direction) {
  Point far = plus(centre_, 1, direction);
  for (int round = 0; round < 12 && contains(far); ++round) far = between(centre_, far, 2);
  return contains(far) ? std::nullopt : std::optional(exitTowards(far));
}

bool PlaneRegion::isSteepAtEdge(const Program& gradient) {
  if (isWholePlane() || shape_ != Shape::Convex) return false;
  PointRunner slope(gradient);
  return std::any_of(typical_.begin(), typical_.end(), [&](const Point& point) {
    const std::optional<Exit> exit = exitAlong(minus(point, centre_));
    if (!exit) return false;
    const auto slopeAt = [&](double shareOfWayBack) {
      slope.run(between(exit->at, centre_, shareOfWayBack));
      return lengthOf({slope[0], slope[1]});
    };
    // Even a logarithm doubles between these two.
    return slopeAt(1e-9) > 2 * slopeAt(1e-3) + 1 / lengthOf(minus(exit->at, centre_));
  });
}

PlaneRegion::Shape PlaneRegion::findShape(std::size_t dimension) {
  if (typical_.empty() || !(violationAt(centre_) < 0)) return Shape::NotConvex;
  std::vector<Point> points;
  // The rays through the typical points suit the target's own scale in each direction.
  for (std::size_t i = 0; i < typical_.size(); i += 3) {
    points.push_back(typical_[i]);
    const Point ray = minus(typical_[i], centre_);
    for (const double side : {1, -1}) {
      const std::optional<Exit> found = exitAlong(plus({}, side, ray));
      if (!found) continue;
      const Exit& exit = *found;
      if (!exit.tangent) return Shape::CutByUndefined;
      // A convex region lies on one side of each of its tangents.
      const double margin = 1e-6 * lengthOf(minus(exit.at, centre_));
      const auto isBeyond = [&](const Point& point) { return exit.tangent->at(point) > margin; };
      if (std::any_of(typical_.begin(), typical_.end(), isBeyond)) return Shape::NotConvex;
      if (dimension > 1) points.push_back(between(exit.at, centre_, 1e-6));
    }
  }
  for (std::size_t i = 0; i < points.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      if (!contains(between(points[i], points[j], 0.5))) return Shape::NotConvex;
    }
  }
  return Shape::Convex;
}

}  // namespace langevin::detail
