#include "langevin/references/mass_search.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <numeric>
#include <utility>

#include "langevin/support/checks.hpp"

namespace langevin::detail {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();
constexpr double farAway = 1e4;
/// Beyond this distance a NaN is taken for an overflow, such as ∞ − ∞, where there is no mass.
constexpr double overflowDistance = 100;
constexpr std::size_t coarseCells = 96;

[[noreturn]] void refuseAsUnbounded(const std::string& reason) {
  throw NotADensity("exp(−U) cannot be normalised: " + reason);
}

std::string showPoint(double x, double y) {
  const auto rounded = [](double value) { return show(std::round(value * 100) / 100 + 0.0); };
  return "(" + rounded(x) + ", " + rounded(y) + ")";
}

void checkDefined(std::vector<double>& values, const std::vector<double>& x,
                  const std::vector<double>& y) {
  // The undefined point that is named is the one nearest to (−1, −1), a typical place for one.
  std::size_t named = values.size();
  const auto oddness = [&](std::size_t i) { return std::hypot(x[i] + 1, y[i] + 1); };
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (!std::isnan(values[i])) continue;
    values[i] = infinity;
    if (oddness(i) < (named < values.size() ? oddness(named) : overflowDistance)) named = i;
  }
  if (named == values.size()) return;
  throw NotADensity("The formula is undefined in places, such as " + showPoint(x[named], y[named]) +
                    ". Look for a root, logarithm or fractional power of a negative number.");
}

std::vector<double> refinedAxis(const LineLaw& law, std::size_t count) {
  const std::vector<double>& edges = law.edges();
  const std::vector<double>& upTo = law.cumulative();
  std::size_t first = 0;
  std::size_t last = edges.size() - 1;
  while (upTo[first + 1] < 1e-10) ++first;
  while (upTo[last - 1] > 1 - 1e-10) --last;
  // Mass in an outermost cell may go on beyond it. Mass in any cell may be its neighbour's.
  const double span = edges[last] - edges[first];
  const double low = first == 0 ? edges[0] - span / 2 : edges[first - 1];
  const double high = last + 1 == edges.size() ? edges[last] + span / 2 : edges[last + 1];

  // Cells as dense as the cube root of the density minimise the midpoint rule's error.
  std::vector<double> kept{low};
  kept.insert(kept.end(), &edges[first], &edges[last] + 1);
  kept.push_back(high);
  std::vector<double> needs(kept.size() - 1);
  for (std::size_t i = first; i < last; ++i) {
    needs[i - first + 1] =
        std::cbrt((upTo[i + 1] - upTo[i]) * std::pow(edges[i + 1] - edges[i], 2));
  }
  const double evenShare = 0.3 * std::accumulate(needs.begin(), needs.end(), 0.0) / (high - low);
  for (std::size_t i = 0; i < needs.size(); ++i) needs[i] += evenShare * (kept[i + 1] - kept[i]);

  const LineLaw spacing(kept, needs);
  std::vector<double> refined(count + 1);
  for (std::size_t i = 0; i <= count; ++i) {
    refined[i] = spacing.quantile(static_cast<double>(i) / static_cast<double>(count));
  }
  return refined;
}

/// The least U on a far circle. Zooming in on the best angle finds a narrow valley too.
double leastFarAway(const Program& potential) {
  constexpr std::size_t angles = 512;
  double best = 0;
  double least = infinity;
  for (int zoom = 0; zoom < 5; ++zoom) {
    const double width = 2 * std::numbers::pi * std::pow(4.0 / angles, zoom);
    const auto angle = [&, around = best](std::size_t i) {
      return around + width * (static_cast<double>(i) / angles - 0.5);
    };
    std::vector<double> x(angles);
    std::vector<double> y(angles);
    for (std::size_t i = 0; i < angles; ++i) {
      x[i] = farAway * std::cos(angle(i));
      y[i] = farAway * std::sin(angle(i));
    }
    const std::vector<double> values = runExactly(potential, x, y)[0];
    for (std::size_t i = 0; i < angles; ++i) {
      if (values[i] < least) best = angle(i);
      least = std::min(least, values[i]);
    }
  }
  return least;
}

double massFarAway(const MassGrid& grid) {
  const auto outside = [](const LineLaw& law) {
    return law.massBelow(-farAway) + 1 - law.massBelow(farAway);
  };
  return outside(grid.marginal(0)) + outside(grid.marginal(1));
}

double spanOf(const MassGrid& grid) {
  return grid.edges[0].back() - grid.edges[0].front() + grid.edges[1].back() -
         grid.edges[1].front();
}

}  // namespace

MassGrid::MassGrid(const Program& potential, Edges cellEdges) : edges(std::move(cellEdges)) {
  std::vector<double> x(cells(0) * cells(1));
  std::vector<double> y(x.size());
  for (std::size_t i = 0; i < x.size(); ++i) {
    x[i] = center(0, i % cells(0));
    y[i] = center(1, i / cells(0));
  }
  masses = std::move(runExactly(potential, x, y)[0]);
  checkDefined(masses, x, y);
  leastPotential = *std::min_element(masses.begin(), masses.end());
  if (leastPotential == -infinity) refuseAsUnbounded("U falls without limit.");
  if (leastPotential == infinity) refuseAsUnbounded("U is infinite everywhere.");

  const auto width = [&](std::size_t axis, std::size_t cell) {
    return edges[axis][cell + 1] - edges[axis][cell];
  };
  double total = 0;
  for (std::size_t i = 0; i < masses.size(); ++i) {
    masses[i] =
        std::exp(leastPotential - masses[i]) * width(0, i % cells(0)) * width(1, i / cells(0));
    total += masses[i];
  }
  if (!(total > 1e-24)) refuseAsUnbounded("its mass gathers in a single point or line.");
  for (double& mass : masses) mass /= total;
  logTotal = std::log(total) - leastPotential;
}

LineLaw MassGrid::marginal(std::size_t axis) const {
  std::vector<double> sums(cells(axis));
  for (std::size_t i = 0; i < masses.size(); ++i)
    sums[axis == 0 ? i % cells(0) : i / cells(0)] += masses[i];
  return {edges[axis], sums};
}

MassGrid::Edges MassGrid::refinedEdges(std::size_t count) const {
  // Different counts keep the midpoints off the diagonals, where kinks like to lie.
  return {refinedAxis(marginal(0), count), refinedAxis(marginal(1), count + count / 8 + 1)};
}

MassGrid findMass(const Program& potential) {
  std::vector<double> wide;
  for (int i = -70; i <= 70; ++i) wide.push_back(std::sinh(i / 5.0) / 6);
  MassGrid grid(potential, {wide, wide});
  for (int round = 0; round < 24 && massFarAway(grid) < 1e-3; ++round) {
    const MassGrid last = std::exchange(grid, MassGrid(potential, grid.refinedEdges(coarseCells)));
    if (std::abs(grid.logTotal - last.logTotal) < 0.01 &&
        std::abs(spanOf(grid) / spanOf(last) - 1) < 0.2)
      break;
  }
  if (massFarAway(grid) >= 1e-3 || leastFarAway(potential) < grid.leastPotential + 10) {
    refuseAsUnbounded("U does not grow enough in every direction, within " + show(farAway) +
                      " of the origin. Adding (x^2 + y^2)/2 may mend that.");
  }
  return grid;
}

}  // namespace langevin::detail
