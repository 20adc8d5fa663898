#include "langevin/estimates/fitted_regression.hpp"

#include <limits>

#include "langevin/estimates/regression_noise.hpp"
#include "langevin/estimates/regression_weight.hpp"
#include "langevin/estimates/separation.hpp"
#include "langevin/losses/registry.hpp"
#include "langevin/moves/mixture_gibbs.hpp"
#include "langevin/priors/registry.hpp"
#include "langevin/support/default_rounding.hpp"

namespace langevin::detail {
namespace {

StandardRegression problemOf(const std::vector<std::vector<double>>& features,
                             std::span<const double> response, const RegressionModel& model) {
  checkFields("model", regressionSettings(), model);
  return {features, response, regressionLosses()[model.loss], regressionPriors()[model.prior]};
}

/// The intercept is known to about noise/√rows, and a double must resolve that.
bool roundingBlursIntercept(const StandardRegression& problem) {
  const double spacing = std::abs(problem.means[0]) * std::numeric_limits<double>::epsilon();
  return problem.noise / std::sqrt(static_cast<double>(problem.y.size())) < 4 * spacing;
}

}  // namespace

FittedRegression::FittedRegression(const std::vector<std::vector<double>>& features,
                                   std::span<const double> response, const RegressionModel& given,
                                   std::uint64_t seed)
    : FittedRegression(problemOf(features, response, given), given, seed) {}

FittedRegression::FittedRegression(StandardRegression standard, const RegressionModel& given,
                                   std::uint64_t seed)
    : RegressionPosterior{std::move(standard)}, model(given) {
  const DefaultRounding rounding;
  const LeastSquares fit = detail::leastSquares(problem);
  if (model.weight == 0 && !fit.isUnique())
    refuse("model.weight", "positive where the features are collinear, or as many as the rows",
           "0");
  settleWeight(problem.loss.info.residualSizes ? settleNoise(fit) : settleUnitNoise(fit.rank),
               seed);
  mode = regressionMode(problem);
}

std::vector<double> FittedRegression::settleNoise(LeastSquares fit) {
  const double noise = model.noise ? *model.noise : residualNoise(problem, fit, notes);
  checkScale("model.noise", "The response's spread, over model.noise,",
             problem.deviations[0] / noise);
  model.noise = noise;
  problem.setNoise(noise);
  if (roundingBlursIntercept(problem)) {
    notes.push_back({NoteKind::Rounding, "The response lies near " + show(problem.means[0]) +
                                             ", where rounding is too coarse for a noise of " +
                                             show(noise) + ". Subtract an offset from it."});
  }
  for (double& value : fit.theta) value /= noise;
  if (fit.isUnique()) leastSquares = fit.theta;
  return fit.theta;
}

std::vector<double> FittedRegression::settleUnitNoise(std::size_t rank) {
  if (model.noise.value_or(1) != 1) {
    refuse("model.noise",
           "1 or left out under the " + std::string(problem.loss.info.name) + " loss",
           show(*model.noise));
  }
  model.noise = 1;
  if (model.weight > 0) return {};
  std::vector<double> unpenalised = regressionMode(problem);
  const Separation separation = separationAt(problem, unpenalised, rank);
  if (separation == Separation::None) return unpenalised;
  const std::string cause =
      "the features separate some or all of the responses perfectly, so "
      "without a prior a coefficient would be infinite";
  if (model.weight == 0 || separation == Separation::Complete) {
    throw Refused({RefusalKind::Separated, "model.weight"},
                  "model.weight must be given, and be positive: " + cause +
                      ". A weight of 1 is a common choice.");
  }
  notes.push_back({NoteKind::Estimate, "The estimated weight is doubtful: " + cause +
                                           ". Give a weight yourself, such as 1."});
  return std::vector<double>(unpenalised.size());
}

void FittedRegression::settleWeight(std::span<const double> unpenalised, std::uint64_t seed) {
  if (model.weight) {
    checkScale("model.weight", "model.weight × model.noise", *model.weight * problem.noise);
  } else {
    if (!MixtureGibbs::appliesTo(problem)) {
      refuse("model.weight",
             "given, since it cannot be estimated under the loss " +
                 inQuotes(problem.loss.info.name) + " with the prior " +
                 inQuotes(problem.prior.info.name),
             "nothing");
    }
    const bool hasSettled = findWeight(problem, unpenalised, seed);
    model.weight = problem.weight / problem.noise;
    if (!hasSettled) {
      notes.push_back({NoteKind::Estimate,
                       "The data do not settle the weight, as happens when no feature shows a "
                       "clear effect. The weight used, " +
                           show(*model.weight) +
                           ", may make the intervals far too narrow. Give one yourself."});
    }
  }
  // An estimate takes the same path as a given value, so giving the estimates repeats the run.
  problem.weight = *model.weight * problem.noise;
}

}  // namespace langevin::detail
