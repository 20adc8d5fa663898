#include "langevin/potentials/formula_gradient.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace langevin::detail {

std::vector<std::vector<double>> inDoublePrecision(const Program& program, ConstBatch points) {
  const auto coordinate = [&](std::size_t i) {
    if (i >= points.dimension()) return std::vector<double>(points.chains());
    return std::vector<double>(points.coordinate(i), points.coordinate(i) + points.chains());
  };
  return runExactly(program, coordinate(0), coordinate(1));
}

double usualSize(std::vector<double> values) {
  for (double& value : values) {
    value = std::isnan(value) ? std::numeric_limits<double>::infinity() : std::abs(value);
  }
  std::sort(values.begin(), values.end());
  return values[values.size() * 19 / 20];
}

void FormulaGradient::choosePrecision(ConstBatch typical) {
  Scratch scratch;
  const Batch single = scratch.like(typical);
  run(typical, single);
  const auto slopes = inDoublePrecision(exact_, typical);
  for (std::size_t i = 0; i < 2; ++i) {
    std::vector<double> errors = slopes[i];
    for (std::size_t k = 0; k < errors.size(); ++k) errors[k] -= single.coordinate(i)[k];
    if (usualSize(errors) > 0.01 * usualSize(slopes[i])) single_.reset();
  }
}

void FormulaGradient::run(ConstBatch x, Batch out) {
  if (single_) return single_->run(x, out);
  const auto slopes = inDoublePrecision(exact_, x);
  for (std::size_t i = 0; i < out.dimension(); ++i) {
    std::transform(slopes[i].begin(), slopes[i].end(), out.coordinate(i),
                   [](double slope) { return static_cast<float>(slope); });
  }
}

}  // namespace langevin::detail
