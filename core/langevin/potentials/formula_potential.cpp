#include "langevin/potentials/formula_potential.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "langevin/quadrature/plane_quadrature.hpp"
#include "langevin/simd/arithmetic.hpp"
#include "langevin/support/checks.hpp"

namespace langevin::detail {
namespace {

using Undefined = PlaneQuadrature::Undefined;

/// Points of a Gaussian in the target's region, for a target that has no law of its own.
std::vector<Point> standInPoints(Formula target) {
  target.text = target.dimensions == 1 ? "x^2/2" : "(x^2 + y^2)/2";
  try {
    return PlaneQuadrature(compile(target), 0, 1e-2).typicalPoints();
  } catch (const NotADensity&) {
    return {};
  }
}

/// The greatest distance from the first point, doubled.
double extentOf(const std::vector<Point>& points) {
  double extent = 0;
  for (const Point& point : points)
    extent = std::max(extent, 2 * lengthOf(minus(point, points[0])));
  return extent;
}

}  // namespace

FormulaPotential::FormulaPotential(const Formula& target)
    : FormulaPotential(target, parseTarget(target)) {}

FormulaPotential::FormulaPotential(const Formula& target, const ParsedTarget& parsed)
    : FormulaPotential(target, parsed, splitAtKinks(parsed.formula)) {}

FormulaPotential::FormulaPotential(const Formula& target, const ParsedTarget& parsed,
                                   const SplitFormula& split)
    : formula_(compile(parsed)),
      traits_{
          .checksDrift = true, .parameters = target.parameters, .hasRegion = formula_.hasRegion()},
      typical_(findTypicalPoints()),
      region_(formula_, typical_.empty() ? standInPoints(target) : typical_),
      value_(formula_.singleValue),
      gradient_(formula_),
      smoothGradient_(compile(ParsedTarget{split.smooth})),
      roughSubgradient_(compile(ParsedTarget{split.kinked})),
      prox_(split.kinked) {
  if (region_.typical().empty()) {
    refuse("target.within", "inequalities that leave some room between them",
           "a region in which no point was found");
  }
  if (!typical_.empty()) choosePrecision();
  traits_.extent = extentOf(region_.typical());
  listUnmetNeeds();
  noteSteepEdge();
}

std::vector<Point> FormulaPotential::findTypicalPoints() {
  // Metropolis samples a formula that is undefined in places, so its precision matters too.
  for (const Undefined undefined : {Undefined::IsRefused, Undefined::HasNoMass}) {
    try {
      return PlaneQuadrature(formula_, 0, 1e-2, undefined).typicalPoints();
    } catch (const NotADensity& flaw) {
      if (undefined == Undefined::HasNoMass) break;
      traits_.notes.push_back({NoteKind::Theory, flaw.what()});
      traits_.causeOfDivergence = flaw.what();
    }
  }
  return {};
}

void FormulaPotential::choosePrecision() {
  std::vector<float> coordinates(2 * typical_.size());
  const Batch typical(coordinates.data(), 2, typical_.size());
  for (std::size_t i = 0; i < typical_.size(); ++i) setPoint(typical, i, typical_[i]);
  for (FormulaGradient* each : {&gradient_, &smoothGradient_, &roughSubgradient_})
    each->choosePrecision(typical);

  std::vector<float> single(typical.chains());
  value_->run(typical, {single.data(), 1, single.size()});
  const double rounding =
      usualSize({single.begin(), single.end()}) * std::numeric_limits<float>::epsilon();
  std::vector<double> errors = inDoublePrecision(formula_.shape, typical)[0];
  typicalShape_ = errors[errors.size() / 2];
  for (std::size_t i = 0; i < errors.size(); ++i) errors[i] -= single[i];
  // Only the changes of U matter.
  const double common = errors[errors.size() / 2];
  for (double& error : errors) error -= common;
  if (std::max(usualSize(errors), rounding) > 0.01) value_.reset();
}

void FormulaPotential::listUnmetNeeds() {
  std::vector<UnmetNeed>& unmet = traits_.unmetNeeds;
  unmet = {{Need::Lipschitz, "A typed formula has no known Lipschitz constant."},
           {Need::Dual, "A typed formula is not written as a penalty on Kx."},
           {Need::Denoiser,
            "It runs only on the built-in targets of the paper, with the mixed or the ℓ₁ penalty, "
            "and on no formula."}};
  if (region_.shape() != PlaneRegion::Shape::Convex) {
    const std::string reason =
        region_.shape() == PlaneRegion::Shape::NotConvex
            ? "The region is not convex, so a point outside has no unique nearest point in it. An "
              "exact scheme, such as MALA, needs none."
            : "Part of the region's edge is where an inequality stops being defined, or has the "
              "slope 0. State that edge "
              "plainly, such as x > 0 beside x^1.5 or in place of x^3 > 0.";
    unmet.insert(unmet.end(), {{Need::Projection, reason}, {Need::Prox, reason}});
  } else if (!prox_.isConvexIn(region_)) {
    unmet.push_back(
        {Need::Prox, "The formula's terms with kinks are not convex, so they have no prox."});
  }
}

void FormulaPotential::noteSteepEdge() {
  if (typical_.empty() || !region_.isSteepAtEdge(formula_.gradient)) return;
  traits_.beyondTheory = traits_.causeOfDivergence =
      "The slope of U is unbounded at the region's edge, so a chain that comes close is thrown far "
      "away, whatever the step is. Use an exact scheme, such as MALA.";
}

bool FormulaPotential::isDefinedAt(const Point& at) const {
  return !std::isnan(runExactly(formula_.value, {at[0]}, {at[1]})[0][0]);
}

void FormulaPotential::checkStart(std::span<const float> start) const {
  if (isDefinedAt(pointIn(asBatch(start), 0))) return;
  refuse("start", "a point where the formula is defined", showPoint(start));
}

void FormulaPotential::moveInside(Batch x) {
  for (const std::size_t chain : region_.chainsOutside(x))
    setPoint(x, chain, region_.nearestInside(pointIn(x, chain)));
}

void FormulaPotential::valuesAt(ConstBatch x, Batch out) {
  if (value_) return value_->run(x, out);
  const std::vector<double> shape = inDoublePrecision(formula_.shape, x)[0];
  std::transform(shape.begin(), shape.end(), out.data(),
                 [&](double value) { return static_cast<float>(value - typicalShape_); });
}

void FormulaPotential::addChange(ConstBatch from, ConstBatch to, std::span<double> totals) {
  if (!value_) {
    const std::vector<double> after = inDoublePrecision(formula_.shape, to)[0];
    const std::vector<double> before = inDoublePrecision(formula_.shape, from)[0];
    for (std::size_t i = 0; i < totals.size(); ++i) totals[i] += after[i] - before[i];
    return;
  }
  const Batch values = values_.like({from.data(), 1, from.chains()});
  value_->run(to, values);
  addSums(1, values, totals);
  value_->run(from, values);
  addSums(-1, values, totals);
}

}  // namespace langevin::detail
