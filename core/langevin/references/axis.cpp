#include "langevin/references/axis.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "langevin/potentials/penalty.hpp"
#include "langevin/potentials/split_potential.hpp"

namespace langevin::detail {
namespace {

/// V(t) − V(from), without subtracting two large squares.
double rise(const Axis& axis, double from, double t) {
  return (t - from) * ((t + from) / 2 - axis.center) +
         axis.weight * (penaltyValue(axis.penalty, axis.scale * t) -
                        penaltyValue(axis.penalty, axis.scale * from));
}

}  // namespace

double Axis::value(double t) const {
  return (t - center) * (t - center) / 2 + weight * penaltyValue(penalty, scale * t);
}

double Axis::slope(double t) const {
  return t - center + weight * scale * penaltySlope(penalty, scale * t);
}

double Axis::prox(double strength, double t) const {
  return penaltyProx(penalty, strength * weight * scale * scale, scale * t) / scale;
}

std::pair<double, double> Axis::support() const {
  // V is 1-strongly convex, so it has risen by 32 within 8 of the mode.
  const double peak = mode();
  const auto end = [&](double outside) {
    double inside = peak;
    for (int halving = 0; halving < 60; ++halving) {
      const double middle = (inside + outside) / 2;
      (rise(*this, peak, middle) < 32 ? inside : outside) = middle;
    }
    return outside;
  };
  return {end(peak - 8), end(peak + 8)};
}

std::array<Axis, 2> axesOf(const SplitTarget& target) {
  checkTarget(target);
  const auto along = [&](Point direction, double weight, double scale) {
    return Axis{direction, direction[0] * target.center[0] + direction[1] * target.center[1],
                target.penalty, weight, scale};
  };
  if (target.op == Operator::Identity) {
    return {along({1, 0}, target.weight, 1), along({0, 1}, target.weight, 1)};
  }
  constexpr double diagonal = std::numbers::sqrt2 / 2;
  return {along({-diagonal, diagonal}, target.weight, std::numbers::sqrt2),
          along({diagonal, diagonal}, 0, 1)};
}

LineLaw targetLawOf(const Axis& axis) {
  const auto [low, high] = axis.support();
  // The two sides of the kink have scales of their own, so each gets its own cells.
  std::vector<double> ends{low, high};
  if (low < 0 && high > 0) ends.insert(ends.begin() + 1, 0);
  constexpr int cellsPerSide = 6000;

  const double peak = axis.mode();
  const auto density = [&](double t) { return std::exp(-rise(axis, peak, t)); };
  std::vector<double> edges{low};
  std::vector<double> masses;
  for (std::size_t side = 1; side < ends.size(); ++side) {
    appendCells(density, ends[side], cellsPerSide, edges, masses);
  }
  return {std::move(edges), masses};
}

}  // namespace langevin::detail
