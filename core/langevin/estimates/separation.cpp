#include "langevin/estimates/separation.hpp"

#include <array>

namespace langevin::detail {

Separation separationAt(const StandardRegression& problem, std::span<const double> unpenalised,
                        std::size_t rank) {
  const DenseMatrix& design = problem.design;
  const auto [z, y] = problem.lossArguments(unpenalised);
  std::vector<double> slopes(z.size());
  std::vector<double> curvatures(z.size());
  double total = 0;
  for (std::size_t i = 0; i < z.size(); ++i) {
    slopes[i] = problem.loss.slope(z[i], y[i]);
    curvatures[i] = problem.loss.smoothed(z[i], y[i], 1).curvature;
    total += problem.loss.value(z[i], y[i]);
  }
  if (total < 1e-6) return Separation::Complete;

  // At a minimum, one more Newton step changes nothing. In an exponential tail, each step moves the
  // prediction by about 1, until the curvature is lost in rounding and the Hessian loses its rank.
  Cholesky hessian;
  weightedGram(design.values(), curvatures, hessian.matrix());
  if (hessian.factor(design.columns()) < rank) return Separation::Partial;
  std::vector<double> newtonStep = design.transposeTimes(slopes);
  hessian.solve(newtonStep);
  for (const double change : design.times(newtonStep)) {
    if (std::abs(change) > 0.1) return Separation::Partial;
  }
  return Separation::None;
}

std::optional<std::size_t> separatingFeature(const StandardRegression& problem) {
  for (std::size_t j = 1; j < problem.design.columns(); ++j) {
    // These are for the zeros and for the ones.
    std::array lowest{HUGE_VAL, HUGE_VAL};
    std::array highest{-HUGE_VAL, -HUGE_VAL};
    for (std::size_t i = 0; i < problem.y.size(); ++i) {
      const std::size_t side = problem.y[i] > 0 ? 1 : 0;
      lowest[side] = std::min(lowest[side], problem.design.row(i)[j]);
      highest[side] = std::max(highest[side], problem.design.row(i)[j]);
    }
    if (highest[0] < lowest[1] || highest[1] < lowest[0]) return j - 1;
  }
  return std::nullopt;
}

}  // namespace langevin::detail
