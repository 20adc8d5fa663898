#include "langevin/estimates/fitted_regression.hpp"

#include <limits>

#include "langevin/estimates/regression_checks.hpp"
#include "langevin/estimates/regression_noise.hpp"
#include "langevin/estimates/ridge_fit.hpp"
#include "langevin/estimates/scale_start.hpp"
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

/// Only the Gibbs sampler of the mixture can find or sample a scale.
void checkHasMixture(const StandardRegression& problem, std::string_view field) {
  if (MixtureGibbs::appliesTo(problem)) return;
  refuse(field,
         "given, since it cannot be estimated under the loss " + inQuotes(problem.loss.info.name) +
             " with the prior " + inQuotes(problem.prior.info.name),
         "nothing");
}

constexpr const char* adviceToSample = " Sampled estimates avoid this.";

}  // namespace

FittedRegression::FittedRegression(const std::vector<std::vector<double>>& features,
                                   std::span<const double> response, const RegressionModel& given,
                                   FitOptions options, const Progress& progress)
    : FittedRegression(problemOf(features, response, given), given, options, progress) {}

FittedRegression::FittedRegression(StandardRegression standard, const RegressionModel& given,
                                   FitOptions options, const Progress& progress)
    : RegressionPosterior{std::move(standard)}, model(given) {
  report(progress, 0);
  const DefaultRounding rounding;
  const LeastSquares fit = detail::leastSquares(problem);
  if (model.weight == 0 && !fit.isUnique())
    refuse("model.weight", "positive where the features are collinear, or as many as the rows",
           "0");
  if (problem.loss.info.isQuadratic) notes = notesOnLeastSquares(problem, fit);
  if (const std::optional<Note> note = noteOnZerosAndOnes(problem)) notes.push_back(*note);
  chooseWhatIsSampled(fit);

  const Progress ofNoise = partOf(progress, 0, 0.3);
  const std::vector<double> unpenalised =
      problem.loss.info.residualSizes ? settleNoise(fit, ofNoise) : settleUnitNoise(fit, ofNoise);
  if (model.weight) {
    checkScale("model.weight", "model.weight × model.noise", *model.weight * problem.noise);
  } else if (sampled.weight) {
    startWeight(unpenalised, partOf(progress, 0.3, 1));
  } else {
    fixWeight(unpenalised, options, partOf(progress, 0.3, 0.7));
  }
  // An estimate takes the same path as a given value, so giving the estimates repeats the run.
  problem.weight = *model.weight * problem.noise;
  centre = sampled.any() ? RidgeFit(problem, problem.weight).mean()
                         : regressionMode(problem, partOf(progress, 0.7, 1));
  if (problem.loss.info.isRobust && affordsChecks(problem)) {
    const std::vector<double> theta = sampled.any() ? regressionMode(problem) : centre;
    if (const auto note = noteOnSpread(problem, theta, fit.rank)) notes.push_back(*note);
  }
}

std::vector<double> FittedRegression::pointEstimate(const RegressionModel& current,
                                                    const Progress& progress) const {
  if (!sampled.any()) {
    std::vector<double> point = centre;
    problem.toOwnUnits(point);
    return point;
  }
  const DefaultRounding rounding;
  StandardRegression settled = problem;
  settled.setNoise(*current.noise);
  settled.weight = *current.weight * settled.noise;
  std::vector<double> point = regressionMode(settled, progress);
  settled.toOwnUnits(point);
  return point;
}

void FittedRegression::chooseWhatIsSampled(const LeastSquares& fit) {
  const bool lacksNoise = problem.loss.info.residualSizes && !model.noise;
  model.estimates = model.estimates.value_or(lacksNoise && leavesNoEstimate(problem, fit)
                                                 ? RegressionEstimates::Sampled
                                                 : RegressionEstimates::Fixed);
  if (model.estimates == RegressionEstimates::Sampled) {
    sampled = {.noise = lacksNoise,
               .weight = !model.weight,
               .isNoiseFlat = model.weight && fit.spareRows == 0};
  }
  if (!model.weight) checkHasMixture(problem, "model.weight");
  if (sampled.noise) checkHasMixture(problem, "model.noise");
}

double FittedRegression::estimateNoise(const LeastSquares& fit, const Progress& progress) {
  if (!sampled.noise && leavesNoEstimate(problem, fit)) refuseTooFewRows(problem);
  if (fit.spareRows < 2) {
    // Only the prior on the coefficients tells noise from effects here.
    if (model.weight == 0 || problem.y.size() < 3) refuseTooFewRows(problem);
    checkSpread(problem, problem.deviations[0]);
    // Under a given weight, an exact fit with a row to spare would send the noise to 0.
    if (model.weight && fit.spareRows == 1) return residualSpread(problem, fit, notes);
    return problem.deviations[0] / 2;
  }
  const double spread = residualSpread(problem, fit, notes);
  if (!sampled.noise && fit.spareRows <= 10) {
    notes.push_back(
        {NoteKind::Estimate,
         "The noise is estimated from only " + show(fit.spareRows) +
             " spare rows and is then taken as known, so the intervals are too narrow." +
             adviceToSample});
  }
  // A sampled noise needs only a rough start.
  if (problem.loss.info.isQuadratic || (sampled.noise && !affordsChecks(problem))) return spread;
  return robustNoise(problem, fit, spread, notes, progress);
}

std::vector<double> FittedRegression::settleNoise(LeastSquares fit, const Progress& progress) {
  const double noise = model.noise ? *model.noise : estimateNoise(fit, progress);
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
  if (fit.isUnique()) {
    leastSquares = fit.theta;
    problem.toOwnUnits(leastSquares);
  }
  return fit.theta;
}

std::vector<double> FittedRegression::settleUnitNoise(const LeastSquares& fit,
                                                      const Progress& progress) {
  if (model.noise.value_or(1) != 1) {
    refuse("model.noise",
           "1 or left out under the " + std::string(problem.loss.info.name) + " loss",
           show(*model.noise));
  }
  model.noise = 1;
  // The intercepts that fit then widen as the slope β, and the log prior falls only as 1/β².
  if (problem.prior.info.logTail && separatingFeature(problem)) {
    throw Refused({RefusalKind::Separated, "model.prior"},
                  "model.prior must be \"lasso\" here: one feature separates the zeros from the "
                  "ones perfectly, and the log prior is too weak to keep its coefficient finite.");
  }
  if (model.weight > 0) return {};
  // As many features as rows separate any responses, so that says nothing about these.
  if (sampled.weight && (fit.spareRows == 0 || !affordsChecks(problem))) return fit.theta;
  std::vector<double> unpenalised = regressionMode(problem, progress);
  const Separation separation = separationAt(problem, unpenalised, fit.rank);
  if (separation == Separation::None) return unpenalised;
  const std::string cause =
      "the features separate some or all of the responses perfectly, so "
      "without a prior a coefficient would be infinite";
  if (sampled.weight) {
    notes.push_back({NoteKind::Estimate,
                     "The far end of an interval rests on the prior alone: " + cause + "."});
    return fit.theta;
  }
  if (model.weight == 0 || separation == Separation::Complete) {
    throw Refused({RefusalKind::Separated, "model.weight"},
                  "model.weight must be given, and be positive: " + cause +
                      ". A weight of 1 is a common choice.");
  }
  notes.push_back({NoteKind::Estimate, "The estimated weight is doubtful: " + cause +
                                           ". Give a weight yourself, such as 1."});
  return std::vector<double>(unpenalised.size());
}

void FittedRegression::fixWeight(std::span<const double> unpenalised, FitOptions options,
                                 const Progress& progress) {
  const bool hasSettled = findWeight(problem, unpenalised, options, progress);
  model.weight = problem.weight / problem.noise;
  if (!hasSettled) {
    notes.push_back({NoteKind::Estimate,
                     "The data do not settle the weight, as happens when no feature shows a "
                     "clear effect. The weight used, " +
                         show(*model.weight) + ", may make the intervals far too narrow." +
                         adviceToSample});
  } else if (const RidgeFit ridge(problem, problem.weight);
             ridge.isUnique() && ridge.varianceAddedByWeight() > 0.2) {
    notes.push_back({NoteKind::Estimate,
                     "The effects are weak, so the estimated weight is uncertain. It is taken as "
                     "known, which makes the intervals too narrow." +
                         std::string(adviceToSample)});
  }
}

void FittedRegression::startWeight(std::span<const double> unpenalised, const Progress& progress) {
  const double lambda = startingLambda(problem, unpenalised, !sampled.noise, notes, progress);
  if (sampled.noise && problem.loss.info.isQuadratic) {
    model.noise = problem.noise * RidgeFit(problem, lambda).likeliestNoise();
    problem.setNoise(*model.noise);
  }
  model.weight = lambda / problem.noise;
}

}  // namespace langevin::detail
