#include "langevin/regression.hpp"

#include "langevin/potentials/regression_potential.hpp"
#include "langevin/runs/registry.hpp"

namespace langevin {
namespace {

std::unique_ptr<detail::Engine> regressionEngine(
    const std::shared_ptr<const detail::FittedRegression>& fitted, const Sampler& sampler,
    const RegressionOptions& options) {
  detail::RegressionPotential potential(fitted);
  detail::Start start{std::vector<float>(fitted->mode.size()), options.chains, options.seed,
                      options.burnIn};
  start.apart = potential.startsApart(checkedChains(start), options.seed);
  return detail::makeEngine(std::move(potential), sampler, start);
}

}  // namespace

RegressionRun::RegressionRun(const std::vector<std::vector<double>>& features,
                             const std::vector<double>& response, const RegressionModel& model,
                             const Sampler& sampler, const RegressionOptions& options)
    : RegressionRun(
          std::make_shared<detail::FittedRegression>(features, response, model, options.seed),
          sampler, options) {}

RegressionRun::RegressionRun(std::shared_ptr<const detail::FittedRegression> fitted,
                             const Sampler& sampler, const RegressionOptions& options)
    : VectorRun(regressionEngine(fitted, sampler, options), options.burnIn),
      fitted_(std::move(fitted)) {}

const RegressionModel& RegressionRun::model() const { return fitted_->model; }

std::vector<double> RegressionRun::mostProbable() const {
  std::vector<double> point = fitted_->mode;
  fitted_->problem.toOwnUnits(point);
  return point;
}

std::vector<double> RegressionRun::leastSquares() const {
  std::vector<double> point = fitted_->leastSquares;
  if (!point.empty()) fitted_->problem.toOwnUnits(point);
  return point;
}

void RegressionRun::toOwnUnits(std::span<double> point) const {
  detail::addMultiple(1, fitted_->mode, point.data());
  fitted_->problem.toOwnUnits(point);
}

}  // namespace langevin
