#include "langevin/potentials/regression_potential.hpp"

#include <limits>

#include "langevin/estimates/regression_noise.hpp"
#include "langevin/estimates/regression_weight.hpp"
#include "langevin/losses/absolute.hpp"
#include "langevin/losses/squared.hpp"
#include "langevin/support/default_rounding.hpp"

namespace langevin::detail {
namespace {

std::unique_ptr<Loss> lossAroundMode(const FittedRegression& fitted) {
  const std::vector<double> residuals = fitted.problem.residuals(fitted.mode);
  const std::vector<float> observed(residuals.begin(), residuals.end());
  auto design = std::make_unique<DenseMatrix>(fitted.problem.design);
  if (fitted.problem.loss == RegressionLoss::Absolute)
    return std::make_unique<AbsoluteLoss>(std::move(design), observed);
  return std::make_unique<SquaredLoss>(std::move(design), observed, SquaredLoss::Scales{}, 0);
}

/// From the curvature of U, in which a kink counts by how often a sample lies near it.
double narrowestWidth(const FittedRegression& fitted) {
  const StandardRegression& problem = fitted.problem;
  double ofLoss = 1;
  if (problem.loss == RegressionLoss::Absolute) {
    std::vector<double> sizes = problem.residuals(fitted.mode);
    for (double& size : sizes) size = std::abs(size);
    std::sort(sizes.begin(), sizes.end());
    ofLoss = 1 / (sizes[sizes.size() / 2] / 0.69 + 2 / static_cast<double>(sizes.size()));
  }
  return 1 / std::sqrt(ofLoss * problem.design.squaredNorm() + problem.weight * problem.weight / 2);
}

/// The intercept is known to about noise/√rows, and a double must resolve that.
bool roundingBlursIntercept(const StandardRegression& problem) {
  const double spacing = std::abs(problem.means[0]) * std::numeric_limits<double>::epsilon();
  return problem.noise / std::sqrt(static_cast<double>(problem.y.size())) < 4 * spacing;
}

std::vector<double> negated(std::vector<double> values) {
  for (double& value : values) value = -value;
  return values;
}

}  // namespace

FittedRegression::FittedRegression(const std::vector<std::vector<double>>& features,
                                   std::span<const double> response, const RegressionModel& given,
                                   std::uint64_t seed)
    : problem(features, response, given.loss), model(given) {
  checkFields("model", regressionSettings(), model);
  const DefaultRounding rounding;
  LeastSquares fit = detail::leastSquares(problem);
  const bool isUnique = fit.rank == fit.theta.size();
  if (model.weight == 0 && !isUnique)
    refuse("model.weight", "positive where the features are collinear, or as many as the rows",
           "0");
  const double noise = model.noise ? *model.noise : residualNoise(problem, fit, notes);
  checkScale("model.noise", "The response's spread, over model.noise,",
             problem.deviations[0] / noise);
  problem.setNoise(noise);
  if (roundingBlursIntercept(problem)) {
    notes.push_back({NoteKind::Rounding, "The response lies near " + show(problem.means[0]) +
                                             ", where rounding is too coarse for a noise of " +
                                             show(noise) + ". Subtract an offset from it."});
  }
  for (double& value : fit.theta) value /= noise;
  if (model.weight) {
    problem.weight =
        checkScale("model.weight", "model.weight × model.noise", *model.weight * noise);
  } else if (!findWeight(problem, fit.theta, seed)) {
    notes.push_back(
        {NoteKind::Estimate,
         "The data do not settle the weight, as happens when no feature shows a clear effect. The "
         "weight used, " +
             show(problem.weight / noise) +
             ", may make the intervals far too narrow. Give one yourself."});
  }
  model.noise = noise;
  model.weight = model.weight.value_or(problem.weight / noise);
  // So that giving the estimates repeats the run.
  problem.weight = *model.weight * noise;
  mode = regressionMode(problem);
  if (isUnique) leastSquares = fit.theta;
}

RegressionPotential::RegressionPotential(std::shared_ptr<const FittedRegression> fitted)
    : fitted_(std::move(fitted)),
      loss_(lossAroundMode(*fitted_)),
      prior_(fitted_->problem.weight, negated(fitted_->mode)),
      gibbs_(fitted_->problem),
      point_(fitted_->mode.size()),
      result_(point_),
      theta_(fitted_->mode) {}

std::vector<float> RegressionPotential::startsApart(std::size_t chains, std::uint64_t seed) {
  RandomStream random(seed, RandomStream::Purpose::Observation);
  std::vector<float> points;
  std::vector<double> other = theta_;
  for (std::size_t chain = 0; chain < chains; ++chain) {
    gibbs_.guess(theta_, random);
    gibbs_.guess(other, random);
    for (std::size_t i = 0; i < other.size(); ++i)
      points.push_back(static_cast<float>(1.5 * (theta_[i] - other[i])));
  }
  return points;
}

Traits RegressionPotential::traits() const {
  Traits traits = loss_->traits();
  traits.notes = fitted_->notes;
  // The loss words this for a picture, whose model can take a ridge.
  traits.whyNotStronglyConvex.clear();
  traits.countsDivergences = true;
  traits.narrowestWidth = narrowestWidth(*fitted_);
  return traits;
}

void RegressionPotential::forEachChain(ConstBatch x, Batch out, auto use) {
  for (std::size_t chain = 0; chain < x.chains(); ++chain) {
    use(copyChain(x, chain, point_), asBatch(result_));
    for (std::size_t i = 0; i < result_.size(); ++i) out.coordinate(i)[chain] = result_[i];
  }
}

void RegressionPotential::subgradient(ConstBatch x, Batch out) {
  forEachChain(x, out, [&](ConstBatch point, Batch result) {
    prior_.addSubgradient(point, loss_->slopeTerms(point, result), result);
  });
}

void RegressionPotential::smoothGradient(ConstBatch x, Batch out) {
  forEachChain(x, out, [&](ConstBatch point, Batch result) { loss_->slope(point, result); });
}

void RegressionPotential::roughSubgradient(ConstBatch x, Batch out) {
  forEachChain(x, out, [&](ConstBatch point, Batch result) {
    prior_.addSubgradient(point, (0 * point).terms, result);
  });
}

void RegressionPotential::prox(ConstBatch x, double strength, Batch out) {
  forEachChain(x, out,
               [&](ConstBatch point, Batch result) { prior_.prox(point, strength, result); });
}

void RegressionPotential::addChange(ConstBatch from, ConstBatch to, std::span<double> totals) {
  for (std::size_t chain = 0; chain < from.chains(); ++chain) {
    const ConstBatch before = copyChain(from, chain, point_);
    const ConstBatch after = copyChain(to, chain, result_);
    loss_->addChange(before, after, totals.subspan(chain, 1));
    prior_.addChange(before, after, totals.subspan(chain, 1));
  }
}

void RegressionPotential::draw(ConstBatch x, Batch next, RandomStream& random) {
  const std::vector<double>& mode = fitted_->mode;
  forEachChain(x, next, [&](ConstBatch point, Batch result) {
    for (std::size_t i = 0; i < mode.size(); ++i) theta_[i] = mode[i] + point.data()[i];
    gibbs_.step(theta_, random);
    for (std::size_t i = 0; i < mode.size(); ++i)
      result.data()[i] = static_cast<float>(theta_[i] - mode[i]);
  });
}

}  // namespace langevin::detail
