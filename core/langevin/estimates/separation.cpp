#include "langevin/estimates/separation.hpp"

namespace langevin::detail {

Separation separationAt(const StandardRegression& problem, std::span<const double> unpenalised,
                        std::size_t rank) {
  const DenseMatrix& design = problem.design;
  const auto [z, y] = problem.lossArguments(unpenalised);
  std::vector<double> curvatures(z.size());
  double total = 0;
  for (std::size_t i = 0; i < z.size(); ++i) {
    curvatures[i] = problem.loss.smoothed(z[i], y[i], 1).curvature;
    total += problem.loss.value(z[i], y[i]);
  }
  if (total < 1e-6) return Separation::Complete;

  // Along a separating direction the Hessian H has all but vanished, so some row a has a huge
  // variance aᵀH⁻¹a of its prediction.
  Cholesky hessian;
  weightedGram(design.values(), curvatures, hessian.matrix());
  if (hessian.factor(design.columns()) < rank) return Separation::Partial;
  for (std::size_t i = 0; i < z.size(); ++i) {
    std::vector<double> row(design.row(i).begin(), design.row(i).end());
    hessian.solveLower(row);
    if (dot(row, row.data()) > 1e8) return Separation::Partial;
  }
  return Separation::None;
}

}  // namespace langevin::detail
