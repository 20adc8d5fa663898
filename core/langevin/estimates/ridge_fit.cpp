#include "langevin/estimates/ridge_fit.hpp"

#include "langevin/support/portable_math.hpp"

namespace langevin::detail {

RidgeFit::RidgeFit(const StandardRegression& problem, double lambda)
    : rows_(static_cast<double>(problem.y.size())), shrinkage_(lambda * lambda / 2) {
  const DenseMatrix& design = problem.design;
  const std::size_t size = design.columns();
  const GaussianMixture* mixture = problem.loss.mixture();
  const double precision = mixture ? mixture->typicalPrecision() : 1;
  std::vector<double> centres = problem.y;
  for (double& y : centres) y = mixture ? mixture->centre(y, precision) : y;

  system_.matrix() = design.gram();
  for (double& entry : system_.matrix()) entry *= precision;
  for (std::size_t j = 1; j < size; ++j) system_.matrix()[j * size + j] += shrinkage_;
  isUnique_ = system_.factor(size) == size;
  mean_ = design.transposeTimes(centres);
  for (double& value : mean_) value *= precision;
  system_.solve(mean_);

  addMultiple(-1, design.times(mean_), centres.data());
  const std::span<const double> slopes = std::span(mean_).subspan(1);
  misfit_ = precision * dot(centres, centres.data()) + shrinkage_ * dot(slopes, slopes.data());
}

double RidgeFit::likeliestNoise() const { return std::sqrt(misfit_ / (rows_ - 1)); }

double RidgeFit::logEvidence(bool isNoiseKnown) const {
  const auto features = static_cast<double>(mean_.size() - 1);
  const double fit = isNoiseKnown ? misfit_ : (rows_ - 1) * portableLog(misfit_);
  return (features * portableLog(shrinkage_) - system_.logDeterminant() - fit) / 2;
}

double RidgeFit::varianceAddedByWeight() const {
  // For the posterior covariance C, the mean's slope in log λ is −2 · shrinkage · C · mean.
  std::vector<double> slopes = mean_;
  slopes[0] = 0;
  system_.solve(slopes);
  double largest = 0;
  double degreesOfFreedom = 0;
  for (std::size_t j = 1; j < mean_.size(); ++j) {
    std::vector<double> column(mean_.size());
    column[j] = 1;
    system_.solveLower(column);
    const double variance = dot(column, column.data());
    largest = std::max(largest, std::pow(2 * shrinkage_ * slopes[j], 2) / variance);
    degreesOfFreedom += 1 - shrinkage_ * variance;
  }
  // The variance of log λ is about 1/(2 · degrees of freedom).
  return largest / (2 * degreesOfFreedom);
}

}  // namespace langevin::detail
