#include "langevin/quadrature/plane_quadrature.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "langevin/support/checks.hpp"

namespace langevin::detail {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();
/// Beyond this distance every NaN is taken for an overflow or underflow, where there is no mass.
constexpr double overflowDistance = 100;
constexpr std::size_t mostCells = 400;
/// This much work takes about a second. Beyond it no cell is refined, which the error estimates
/// then show.
constexpr double mostWork = 1.5e8;
/// The origins of the outer and the inner integral, for each axis. They differ, so that the two
/// orders of integration share no node and have independent errors.
constexpr std::array<std::array<double, 2>, 2> origins{
    {{0.0123457, -0.0271828}, {0.0314159, -0.0141421}}};

[[noreturn]] void refuseAsUnbounded(const std::string& reason) {
  throw NotADensity("exp(−U) cannot be normalised: " + reason);
}

[[noreturn]] void refuseAsUndefined(double x, double y) {
  const auto rounded = [](double value) { return show(std::round(value * 100) / 100 + 0.0); };
  throw NotADensity("The formula is undefined in places, such as (" + rounded(x) + ", " +
                    rounded(y) +
                    "). Look for a root, logarithm or fractional power of a negative number, or "
                    "keep the target within a region.");
}

void checkDefined(const Program& program, const std::vector<double>& values,
                  const std::vector<double>& x, const std::vector<double>& y) {
  // The undefined point that is named is the one nearest to (−1, −1), a typical place for one.
  std::size_t named = values.size();
  const auto oddness = [&](std::size_t i) { return std::hypot(x[i] + 1, y[i] + 1); };
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (!std::isnan(values[i])) continue;
    const double toBeat = named < values.size() ? oddness(named) : overflowDistance;
    if (oddness(i) < toBeat && isUndefinedAt(program, x[i], y[i])) named = i;
  }
  if (named < values.size()) refuseAsUndefined(x[named], y[named]);
}

}  // namespace

PlaneQuadrature::PlaneQuadrature(const CompiledFormula& formula, std::size_t axis, double tolerance,
                                 Undefined undefined)
    : program_(formula.guidesAndShape),
      isLine_(formula.dimension == 1),
      hasRegion_(formula.hasRegion()),
      axis_(axis),
      undefined_(undefined),
      least_(infinity),
      marginal_(integrateLines(tolerance)) {
  checkDensity();
}

LineQuadrature PlaneQuadrature::line(double at, double tolerance) {
  const auto density = [&](const std::vector<double>& places) {
    const std::vector<double> fixed(places.size(), at);
    const bool isAlongX = isLine_ || axis_ == 1;
    const std::vector<double>& x = isAlongX ? places : fixed;
    const std::vector<double>& y = isAlongX ? fixed : places;
    // The rule's own bookkeeping costs about as much as 30 instructions.
    work_ += static_cast<double>(places.size() * (program_.instructions.size() + 30));
    LineValues values{{}, runExactly(program_, x, y)};
    std::vector<double>& depths = values.guides.back();
    if (undefined_ == Undefined::IsRefused) checkDefined(program_, depths, x, y);
    std::replace_if(
        depths.begin(), depths.end(), [](double u) { return std::isnan(u); }, infinity);
    values.nodes.resize(places.size());
    for (std::size_t i = 0; i < places.size(); ++i) values.nodes[i] = {places[i], depths[i]};
    values.guides.pop_back();
    return values;
  };
  LineQuadrature result(
      density, {tolerance, origins[1 - axis_][1], least_, work_ < mostWork ? mostCells : 0});
  least_ = std::min(least_, result.least());
  return result;
}

LineQuadrature PlaneQuadrature::integrateLines(double tolerance) {
  if (isLine_) return line(0, tolerance / 16);
  // Lines near the origin come first, so that the far ones are known not to matter.
  for (const double at : {-1, 1, -5, 5}) line(at + origins[axis_][0], 1);
  const auto density = [&](const std::vector<double>& places) {
    LineValues values;
    for (const double at : places) {
      const LineQuadrature across = line(at, tolerance / 4);
      values.nodes.push_back(across.asNode(at));
      const std::vector<double> least = across.leastOfGuides();
      values.guides.resize(least.size());
      for (std::size_t k = 0; k < least.size(); ++k) values.guides[k].push_back(least[k]);
    }
    return values;
  };
  return {density, {tolerance, origins[axis_][0], infinity, mostCells}};
}

void PlaneQuadrature::checkDensity() const {
  if (least_ == -infinity) refuseAsUnbounded("U falls without limit.");
  if (least_ == infinity) {
    refuseAsUnbounded(hasRegion_ ? "no point was found in the region at which U is finite."
                                 : "U is infinite everywhere.");
  }
  const LineNode whole = marginal_.asNode(0);
  if (whole.farShare > 1e-3) {
    refuseAsUnbounded(
        "U does not grow enough in every direction, within 1e9 of the origin. Adding " +
        std::string(isLine_ ? "x^2/2" : "(x^2 + y^2)/2") +
        " may mend that. Note that the formula is U, and not the density exp(−U).");
  }
  if (whole.poleShare > 0.01) {
    throw NotADensity(
        "exp(−U) cannot be normalised, or is too sharp to integrate: its mass gathers in a single "
        "point or line.");
  }
  if (std::abs(least_) > 1e13) {
    throw NotADensity("U is about " + show(least_) +
                      " at its lowest, so rounding hides its shape. Take the constant out.");
  }
}

std::pair<std::vector<double>, std::vector<double>> PlaneQuadrature::quantiles(
    const std::vector<double>& shares) {
  const LineLaw outer = marginal_.law(4);
  std::vector<double> last;
  std::vector<double> other;
  for (const double share : shares) {
    const LineLaw inner = conditionalLaw(outer.quantile(share));
    last.insert(last.end(), shares.size(), outer.quantile(share));
    for (const double each : shares) other.push_back(inner.quantile(each));
  }
  return {last, other};
}

std::vector<Point> PlaneQuadrature::typicalPoints() {
  std::vector<double> shares(isLine_ ? 256 : 16);
  for (std::size_t i = 0; i < shares.size(); ++i)
    shares[i] = (static_cast<double>(i) + 0.44) / static_cast<double>(shares.size());
  const auto [outer, inner] = quantiles(shares);
  std::vector<Point> points;
  for (std::size_t i = 0; i < outer.size(); i += isLine_ ? shares.size() : 1)
    points.push_back({outer[i], inner[i]});
  return points;
}

LineLaw PlaneQuadrature::conditionalLaw(double at) {
  if (isLine_) return LineLaw::ofPoints({0});
  work_ = 0;
  const LineQuadrature across = line(at, 1e-4);
  // Where the density is 0, any law will do.
  return across.least() < infinity ? across.law(8) : LineLaw::ofPoints({0});
}

}  // namespace langevin::detail
