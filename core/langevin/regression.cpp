#include "langevin/regression.hpp"

#include "langevin/estimates/fitted_regression.hpp"
#include "langevin/estimates/regression_draws.hpp"
#include "langevin/runs/regression_engine.hpp"

namespace langevin {
namespace {

std::vector<std::string> withIntercept(std::vector<std::string> names, std::size_t features) {
  if (names.empty()) return names;
  if (names.size() != features) {
    detail::refuse("names", "one name for each of the " + std::to_string(features) + " features",
                   std::to_string(names.size()));
  }
  names.insert(names.begin(), "intercept");
  return names;
}

}  // namespace

RegressionRun::RegressionRun(const std::vector<std::vector<double>>& features,
                             const std::vector<double>& response, const RegressionModel& model,
                             const Sampler& sampler, const RegressionOptions& options,
                             const Progress& progress)
    : RegressionRun(
          std::make_shared<detail::FittedRegression>(
              features, response, model, detail::FitOptions{options.seed, sampler.scheme == "auto"},
              detail::partOf(progress, 0, 0.9)),
          sampler, options, detail::partOf(progress, 0.9, 1)) {
  detail::report(progress, 1);
}

RegressionRun::RegressionRun(std::shared_ptr<const detail::FittedRegression> fitted,
                             const Sampler& sampler, const RegressionOptions& options,
                             const Progress& progress)
    : VectorRun(detail::regressionEngine(fitted, sampler, options, progress), options.burnIn,
                withIntercept(options.names, fitted->centre.size() - 1), fitted->centre.size()),
      fitted_(std::move(fitted)),
      model_(fitted_->model) {}

detail::RegressionDraws detail::drawsOf(const RegressionRun& run) {
  return {*run.fitted_, run.kept()};
}

const RegressionModel& RegressionRun::model() const {
  if (fitted_->sampled.any() && kept().count() > 0) {
    const detail::RegressionDraws draws = detail::drawsOf(*this);
    if (fitted_->sampled.noise) model_.noise = draws.medianNoise();
    if (fitted_->sampled.weight) model_.weight = draws.medianWeight();
  }
  return model_;
}

std::vector<double> RegressionRun::mostProbable(const Progress& progress) const {
  return fitted_->pointEstimate(model(), progress);
}

std::vector<double> RegressionRun::leastSquares() const { return fitted_->leastSquares; }

std::vector<Prediction> RegressionRun::predict(const std::vector<std::vector<double>>& features,
                                               double level) const {
  checkHasDraws("prediction");
  return detail::drawsOf(*this).predict(features, level);
}

void RegressionRun::toOwnUnits(std::span<double> point) const {
  detail::addMultiple(1, fitted_->centre, point.data());
  fitted_->problem.toOwnUnits(point);
}

}  // namespace langevin
