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

/// A grid of quantiles of the formula's law: all the x, and then all the y. Throws NotADensity.
std::vector<float> typicalPoints(const CompiledFormula& formula, Undefined undefined) {
  std::vector<double> shares(16);
  for (std::size_t i = 0; i < shares.size(); ++i) shares[i] = (static_cast<double>(i) + 0.44) / 16;
  auto [points, y] = PlaneQuadrature(formula, 0, 1e-2, undefined).quantiles(shares);
  points.insert(points.end(), y.begin(), y.end());
  return {points.begin(), points.end()};
}

std::vector<std::vector<double>> inDoublePrecision(const Program& program, ConstBatch points) {
  const auto coordinate = [&](std::size_t i) {
    return std::vector<double>(points.coordinate(i), points.coordinate(i) + points.chains());
  };
  return runExactly(program, coordinate(0), coordinate(1));
}

/// The 95% quantile of the absolute values. NaN counts as large.
double usualSize(std::vector<double> values) {
  for (double& value : values) {
    value = std::isnan(value) ? std::numeric_limits<double>::infinity() : std::abs(value);
  }
  std::sort(values.begin(), values.end());
  return values[values.size() * 19 / 20];
}

}  // namespace

FormulaPotential::FormulaPotential(CompiledFormula formula)
    : formula_(std::move(formula)),
      value_(formula_.singleValue),
      gradient_(formula_.singleGradient) {
  // Metropolis samples a formula that is undefined in places, so its precision matters too.
  for (const Undefined undefined : {Undefined::IsRefused, Undefined::HasNoMass}) {
    try {
      const std::vector<float> typical = typicalPoints(formula_, undefined);
      choosePrecision({typical.data(), 2, typical.size() / 2});
      return;
    } catch (const NotADensity& flaw) {
      if (undefined == Undefined::HasNoMass) return;
      traits_.notes.push_back({NoteKind::Theory, flaw.what()});
      traits_.causeOfDivergence = flaw.what();
    }
  }
}

void FormulaPotential::choosePrecision(ConstBatch typical) {
  std::vector<float> single(typical.size());
  const auto errorsAgainst = [&](std::vector<double> exact, std::size_t output) {
    for (std::size_t i = 0; i < exact.size(); ++i) exact[i] -= single[output * exact.size() + i];
    return exact;
  };

  value_->run(typical, {single.data(), 1, typical.chains()});
  const std::vector<double> shape = inDoublePrecision(formula_.shape, typical)[0];
  const double rounding =
      usualSize({single.begin(), single.begin() + static_cast<std::ptrdiff_t>(shape.size())}) *
      std::numeric_limits<float>::epsilon();
  // Only the changes of U matter.
  std::vector<double> errors = errorsAgainst(shape, 0);
  const double common = errors[errors.size() / 2];
  for (double& error : errors) error -= common;
  if (std::max(usualSize(errors), rounding) > 0.01) value_.reset();

  gradient_->run(typical, {single.data(), 2, typical.chains()});
  const auto slopes = inDoublePrecision(formula_.gradient, typical);
  for (std::size_t i = 0; i < 2; ++i) {
    if (usualSize(errorsAgainst(slopes[i], i)) > 0.01 * usualSize(slopes[i])) gradient_.reset();
  }
}

void FormulaPotential::checkStart(std::span<const float> start) const {
  if (!std::isnan(runExactly(formula_.value, {start[0]}, {start[1]})[0][0])) return;
  refuse("start", "a point where the formula is defined", showPoint(start));
}

void FormulaPotential::subgradient(ConstBatch x, Batch out) {
  if (gradient_) return gradient_->run(x, out);
  const auto slopes = inDoublePrecision(formula_.gradient, x);
  for (std::size_t i = 0; i < 2; ++i) {
    std::transform(slopes[i].begin(), slopes[i].end(), out.coordinate(i),
                   [](double slope) { return static_cast<float>(slope); });
  }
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
