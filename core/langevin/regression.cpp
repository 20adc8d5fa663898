#include "langevin/regression.hpp"

#include "langevin/estimates/fitted_regression.hpp"
#include "langevin/runs/regression_engine.hpp"

namespace langevin {

RegressionRun::RegressionRun(const std::vector<std::vector<double>>& features,
                             const std::vector<double>& response, const RegressionModel& model,
                             const Sampler& sampler, const RegressionOptions& options)
    : RegressionRun(
          std::make_shared<detail::FittedRegression>(features, response, model, options.seed),
          sampler, options) {}

RegressionRun::RegressionRun(std::shared_ptr<const detail::FittedRegression> fitted,
                             const Sampler& sampler, const RegressionOptions& options)
    : VectorRun(detail::regressionEngine(fitted, sampler, options), options.burnIn),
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
