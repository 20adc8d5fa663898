#include "langevin/references/formula_law.hpp"

#include <algorithm>
#include <cmath>

namespace langevin::detail {
namespace {

constexpr double cellTolerance = 2e-5;
/// How far the two orders of integration may differ, as a share of the result's scale.
constexpr double agreement = 2e-3;

double agreed(double value, double other, double scale) {
  return std::abs(value - other) <= agreement * scale ? value : std::nan("");
}

/// Both orders of integration round alike, so their agreement says nothing about rounding. Where a
/// sum cancels to 0 inside a logarithm, a whole tail goes missing, so even a little mass counts.
bool isBlurredByRounding(const Program& rounding, PlaneQuadrature& quadrature) {
  std::vector<double> shares;
  for (int i = -18; i <= 18; ++i) shares.push_back(1 / (1 + std::exp(-(i + 0.1) / 2)));
  const auto massAt = [&](std::size_t i) { return shares[i] * (1 - shares[i]) / 2; };
  const auto [x, y] = quadrature.quantiles(shares);
  const std::vector<double> errors = runExactly(rounding, x, y)[0];
  double mass = 0;
  for (std::size_t i = 0; i < errors.size(); ++i) {
    if (errors[i] > 1e-3) mass += massAt(i / shares.size()) * massAt(i % shares.size());
  }
  return mass > 5e-5;
}

}  // namespace

FormulaLaw::FormulaLaw(const CompiledFormula& formula)
    : isLine_(formula.dimension == 1),
      orders_{PlaneQuadrature(formula, 0, cellTolerance),
              PlaneQuadrature(formula, 1, cellTolerance)},
      along_{Projection{{1, 0}, orders_[0].marginal().law(32)},
             Projection{{0, 1}, isLine_ ? LineLaw::ofPoints({0}) : orders_[1].marginal().law(32)}},
      strips_(orders_[0].marginal().law(16)),
      isBlurred_(isBlurredByRounding(formula.rounding, orders_[0])),
      lawsInStrips_(strips_.edges().size() - 1) {}

bool FormulaLaw::isSettled() const {
  const auto [first, second] =
      std::array{orders_[0].marginal().asNode(0), orders_[1].marginal().asNode(0)};
  // A pole holds many times the mass of the cell that lies on it.
  const auto doubt = [](const LineNode& whole) { return whole.errorShare + 20 * whole.poleShare; };
  return !isBlurred_ && std::abs(first.depth - second.depth) < agreement &&
         std::max(doubt(first), doubt(second)) < 3e-3;
}

Moments FormulaLaw::moments() const {
  using Line = LineQuadrature;
  const double unknown = std::nan("");
  Moments moments{{unknown, unknown}, {{{unknown, unknown}, {unknown, unknown}}}};
  if (isLine_) moments = {{unknown, 0}, {{{unknown, 0}, {0, 0}}}};
  if (!isSettled()) return moments;

  // In the other order a coordinate is the inner one. On a line, x is the only one in both.
  const Line::Integrand distance = isLine_ ? Line::Distance : Line::OtherDistance;
  const Line::Integrand square = isLine_ ? Line::Square : Line::OtherSquare;
  for (std::size_t i = 0; i < (isLine_ ? 1 : 2); ++i) {
    const Line& own = orders_[i].marginal();
    const Line& other = orders_[1 - i].marginal();
    if (!own.converges(Line::Distance) || !other.converges(distance)) continue;
    moments.mean[i] =
        agreed(own.means()[0], other.means()[isLine_ ? 0 : 1], own.expectation(Line::Distance));
    if (!own.converges(Line::Square) || !other.converges(square)) continue;
    const double variance = own.expectation(Line::Square);
    moments.covariance[i][i] = agreed(variance, other.expectation(square), variance);
  }
  if (isLine_) return moments;
  moments.covariance[0][1] = moments.covariance[1][0] =
      agreed(orders_[0].marginal().covariance(), orders_[1].marginal().covariance(),
             std::sqrt(moments.covariance[0][0] * moments.covariance[1][1]));
  return moments;
}

std::vector<double> FormulaLaw::marginal(std::size_t coordinate, const Bins& bins) const {
  return along_.at(coordinate).law.massesIn(bins);
}

const LineLaw& FormulaLaw::lawInStrip(std::size_t strip) const {
  std::optional<LineLaw>& law = lawsInStrips_[strip];
  const std::vector<double>& edges = strips_.edges();
  if (!law) law = orders_[0].conditionalLaw((edges[strip] + edges[strip + 1]) / 2);
  return *law;
}

std::vector<double> FormulaLaw::masses(const Bins& across, const Bins& up) const {
  std::vector<double> result(across.count * up.count);
  const std::vector<double>& edges = strips_.edges();
  const LineLaw& lawOfX = along_[0].law;
  for (std::size_t strip = 0, column = 0; strip + 1 < edges.size() && column < across.count;) {
    const double mass = lawOfX.massBelow(std::min(edges[strip + 1], across.edge(column + 1))) -
                        lawOfX.massBelow(std::max(edges[strip], across.edge(column)));
    if (mass > 1e-9) {
      const std::vector<double> rows = lawInStrip(strip).massesIn(up);
      for (std::size_t row = 0; row < up.count; ++row) {
        result[row * across.count + column] += mass * rows[row];
      }
    }
    ++(edges[strip + 1] < across.edge(column + 1) ? strip : column);
  }
  return result;
}

Positions FormulaLaw::draw(std::size_t count, RandomStream& random) const {
  const std::vector<double> shares = random.uniforms(2 * count);
  const std::vector<double>& edges = strips_.edges();
  Positions points;
  for (std::size_t i = 0; i < shares.size(); i += 2) {
    const double x = along_[0].law.quantile(shares[i]);
    const auto strip = static_cast<std::size_t>(
        std::upper_bound(edges.begin() + 1, edges.end() - 1, x) - edges.begin() - 1);
    points.x.push_back(static_cast<float>(x));
    points.y.push_back(static_cast<float>(lawInStrip(strip).quantile(shares[i + 1])));
  }
  return points;
}

}  // namespace langevin::detail
