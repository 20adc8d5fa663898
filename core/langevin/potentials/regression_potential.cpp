#include "langevin/potentials/regression_potential.hpp"

#include "langevin/terms/lasso_term.hpp"

namespace langevin::detail {
namespace {

DataTerm dataAroundCentre(const RegressionPosterior& posterior) {
  const StandardRegression& problem = posterior.problem;
  auto [z, y] = problem.lossArguments(posterior.centre);
  return {problem.loss,
          {std::make_unique<DenseMatrix>(problem.design), {y.begin(), y.end()}, 1, std::move(z)}};
}

std::unique_ptr<PriorTerm> priorAroundCentre(const RegressionPosterior& posterior) {
  const StandardRegression& problem = posterior.problem;
  if (problem.prior.info.isLaplace)
    return std::make_unique<LassoTerm>(problem.prior, problem.weight, posterior.centre);
  return std::make_unique<CoefficientTerm>(problem.prior, problem.weight, posterior.centre);
}

/// The curvature of one row's loss. A kink counts by the density of the residuals near it.
double effectiveCurvature(const RegressionPosterior& posterior) {
  const LossInfo& loss = posterior.problem.loss.info;
  if (loss.largestCurvature || !loss.residualSizes) return loss.largestCurvature.value_or(1);
  std::vector<double> sizes = posterior.problem.residuals(posterior.centre);
  for (double& size : sizes) size = std::abs(size);
  std::sort(sizes.begin(), sizes.end());
  const double scale = sizes[sizes.size() / 2] / loss.residualSizes->median;
  return 1 / (scale + 2 / static_cast<double>(sizes.size()));
}

}  // namespace

RegressionPotential::RegressionPotential(std::shared_ptr<const RegressionPosterior> posterior)
    : posterior_(std::move(posterior)),
      single_(dataAroundCentre(*posterior_), priorAroundCentre(*posterior_)),
      point_(posterior_->centre.size()),
      result_(point_) {}

Traits RegressionPotential::traits() const {
  const StandardRegression& problem = posterior_->problem;
  Traits traits = single_.traits();
  traits.notes = posterior_->notes;
  traits.countsDivergences = true;
  traits.narrowestWidth =
      1 / std::sqrt(effectiveCurvature(*posterior_) * problem.design.squaredNorm() +
                    problem.weight * problem.weight / 2);
  return traits;
}

void RegressionPotential::forEachChain(ConstBatch x, Batch out, auto use) {
  for (std::size_t chain = 0; chain < x.chains(); ++chain) {
    use(copyChain(x, chain, point_), asBatch(result_));
    for (std::size_t i = 0; i < result_.size(); ++i) out.coordinate(i)[chain] = result_[i];
  }
}

void RegressionPotential::subgradient(ConstBatch x, Batch out) {
  forEachChain(x, out, [&](ConstBatch point, Batch result) { single_.subgradient(point, result); });
}

void RegressionPotential::smoothGradient(ConstBatch x, Batch out) {
  forEachChain(x, out,
               [&](ConstBatch point, Batch result) { single_.smoothGradient(point, result); });
}

void RegressionPotential::roughSubgradient(ConstBatch x, Batch out) {
  forEachChain(x, out,
               [&](ConstBatch point, Batch result) { single_.roughSubgradient(point, result); });
}

void RegressionPotential::prox(ConstBatch x, double strength, Batch out) {
  forEachChain(x, out,
               [&](ConstBatch point, Batch result) { single_.prox(point, strength, result); });
}

void RegressionPotential::addChange(ConstBatch from, ConstBatch to, std::span<double> totals) {
  for (std::size_t chain = 0; chain < from.chains(); ++chain) {
    single_.addChange(copyChain(from, chain, point_), copyChain(to, chain, result_),
                      totals.subspan(chain, 1));
  }
}

}  // namespace langevin::detail
