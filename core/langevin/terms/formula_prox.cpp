#include "langevin/terms/formula_prox.hpp"

#include <limits>

#include "langevin/formulas/functions.hpp"
#include "langevin/formulas/log_domain.hpp"
#include "langevin/terms/cutting_planes.hpp"

namespace langevin::detail {
namespace {

constexpr Point nowhere{std::numeric_limits<double>::quiet_NaN(),
                        std::numeric_limits<double>::quiet_NaN()};
constexpr int mostCuts = 2000;
/// A chain that needs more has a step far longer than its region, and counts as diverged.
constexpr int mostReflections = 200;

/// Lets a chain land exactly on a kink or an edge at 0, which rounding would miss.
Point snappedToAxes(Point z, double scale) {
  for (double& value : z) value = std::abs(value) < 1e-12 * scale ? 0 : value;
  return z;
}

}  // namespace

FormulaProx::FormulaProx(const Expression& kinked) {
  Tape tape;
  const Value plain = record(tape, kinked);
  closed_ = ClosedProx::of(plain);
  const Value value = inLogDomain(plain);
  const std::vector<Value> slopes = gradientOf(value);
  kinked_.emplace(tape.programFor({value, slopes[0], slopes[1]}));
}

bool FormulaProx::isConvexIn(PlaneRegion& region) {
  if (closed_) return true;
  struct Sample {
    Point at;
    Affine tangent;
  };
  std::vector<Sample> samples;
  for (const double reach : {1, 3, 30}) {
    for (const Point& typical : region.typical()) {
      const Point at = between(region.centre(), typical, reach);
      if (!region.contains(at)) continue;
      PointRunner& kinked = *kinked_;
      kinked.run(at);
      if (std::isnan(kinked[0])) return false;
      samples.push_back({at, Affine::tangentAt(at, kinked[0], {kinked[1], kinked[2]})});
    }
  }
  for (const auto& [at, own] : samples) {
    const double value = own.at(at);
    for (const Sample& other : samples) {
      const double excess = other.tangent.at(at) - value;
      const double size = std::abs(value) + std::abs(own.offset) + std::abs(other.tangent.offset);
      if (excess > 1e-9 * (1 + size)) return false;
    }
  }
  return true;
}

Affine FormulaProx::tangentNear(PlaneRegion& region, Point z) {
  // On the edge itself, G may have an infinite slope. Far out, it may overflow.
  if (!region.isWholePlane()) z = between(z, region.centre(), 1e-9);
  PointRunner& kinked = *kinked_;
  kinked.run(z);
  for (int round = 0; round < 200 && !(std::abs(kinked[0]) < 1e100); ++round) {
    z = between(z, region.centre(), 0.5);
    kinked.run(z);
  }
  return Affine::tangentAt(z, kinked[0], {kinked[1], kinked[2]});
}

Point FormulaProx::byCuttingPlanes(PlaneRegion& region, const Point& x, double strength) {
  if (!isFinite(x)) return nowhere;
  const auto tangentAt = [&](const Point& z) {
    return strength == 0 ? Affine{} : tangentNear(region, z);
  };
  CuttingPlanes model(x, strength, tangentAt(region.contains(x) ? x : region.centre()));
  for (int cuts = 0;; ++cuts) {
    const auto isAdded = [&](const CuttingPlanes::Cut& cut) {
      return cuts < mostCuts && model.add(cut);
    };
    const Point z = model.minimiser();
    const double scale = lengthOf(x) + lengthOf(z);
    Point inside = z;
    if (!region.contains(z)) {
      const auto [exit, edge] = region.exitTowards(z);
      if (edge && edge->at(z) > 1e-13 * scale && isAdded({*edge, true})) continue;
      inside = exit;
    }
    // By strong convexity, the squared distance to the true minimiser is at most twice this gap.
    const Affine tangent = tangentAt(inside);
    const double gap = strength * (tangent.at(z) - model.level());
    const double size = scale * scale + strength * std::abs(tangent.offset);
    if (gap > 2e-15 * size && isAdded({tangent})) continue;
    const bool isClose = gap <= 1e-10 * size &&
                         lengthOf(minus(inside, z)) <= 1e-5 * (scale + lengthOf(region.centre()));
    return isClose ? snappedToAxes(z, scale) : nowhere;
  }
}

void FormulaProx::apply(PlaneRegion& region, ConstBatch x, double strength, Batch out) {
  const bool isClosed = closed_ || strength == 0;
  const auto byCuts = [&](std::size_t chain) {
    setPoint(out, chain,
             region.roundedInside(byCuttingPlanes(region, pointIn(x, chain), strength)));
  };
  for (std::size_t chain = 0; chain < x.chains(); ++chain) {
    const Point point = pointIn(x, chain);
    if (isClosed) {
      setPoint(out, chain, strength == 0 ? point : closed_->at(point, strength));
    } else {
      byCuts(chain);
    }
  }
  if (!isClosed) return;
  for (const std::size_t chain : region.chainsOutside(out)) byCuts(chain);
}

void FormulaProx::reflect(PlaneRegion& region, Batch x, float* velocities) {
  const Batch velocity(velocities, x.dimension(), x.chains());
  for (const std::size_t chain : region.chainsOutside(x)) {
    Point z = pointIn(x, chain);
    Point v = velocities ? pointIn(velocity, chain) : Point{};
    for (int count = 0; isFinite(z) && !region.contains(z); ++count) {
      const Point edge = count < mostReflections ? byCuttingPlanes(region, z, 0) : nowhere;
      const Point normal = minus(z, edge);
      if (normal == Point{}) break;
      v = plus(v, -2 * inner(v, normal) / inner(normal, normal), normal);
      z = minus(edge, normal);
    }
    setPoint(x, chain, region.roundedInside(z));
    if (velocities) setPoint(velocity, chain, v);
  }
}

}  // namespace langevin::detail
