#include "langevin/estimates/regression_weight.hpp"

#include "langevin/estimates/weight_search.hpp"
#include "langevin/moves/mixture_gibbs.hpp"

namespace langevin::detail {
namespace {

/// Moves a problem's weight by the slope of the log marginal likelihood in log weight, which is the
/// number of features less the mean of Σ t φ′(t/α), for t = weight · |θⱼ|.
class WeightWalk {
 public:
  WeightWalk(StandardRegression& problem, FitOptions options)
      : problem_(problem),
        theta_(problem.design.columns()),
        features_(static_cast<double>(theta_.size() - 1)),
        gibbs_(problem),
        random_(options.seed, RandomStream::Purpose::Reference),
        affordableSteps_((options.isQuick ? 2e8 : 1e9) / gibbs_.cost()),
        tolerance_(options.isQuick
                       ? std::clamp(4 / std::sqrt(affordableSteps_ * features_), 0.005, 0.03)
                       : 0.005) {}

  /// Moves the weight to the nearest local maximum, and returns whether the search settled.
  bool climb(double highest, const Progress& progress) {
    gibbs_.guess(theta_, random_);
    // Few features make a noisy round, so it takes several steps, as far as time allows.
    const double steps = std::ceil(std::min(64 / features_, affordableSteps_ / 256));
    const auto fewest = static_cast<std::int64_t>(
        std::clamp(std::min(2.5e5 / features_, affordableSteps_) / steps, 64.0, 4096.0));
    // Under the log prior the statistic follows the weight only a third as closely.
    const double leverage = problem_.prior.info.isLaplace ? 1 : 3;
    WeightSearch search(problem_.weight, steps * features_,
                        {fewest, 8 * fewest, highest, leverage, tolerance_ * leverage});
    while (!search.isDone()) {
      report(progress, search.share());
      search.observe(priorOver(steps));
      problem_.weight = search.weight();
    }
    return search.hasSettled();
  }

  /// Integrates the slope from the present weight down to `lowest`. If a weight on the way has a
  /// higher marginal likelihood, it moves there and returns true.
  bool findsHigherPeak(double lowest, const Progress& progress) {
    const double start = problem_.weight;
    const double steps = std::ceil(std::clamp(affordableSteps_ / 256, 2.0, 2 + 256 / features_));
    double best = start;
    double height = 0;
    // A second maximum must be higher by more than the Monte Carlo noise.
    double bestHeight = 0.5;
    while ((problem_.weight /= 1.25) > lowest) {
      report(progress, std::log(start / problem_.weight) / std::log(start / lowest));
      constexpr double logOfRatio = 0.22314;
      height += logOfRatio * (priorOver(steps) / steps - features_);
      if (height <= bestHeight) continue;
      bestHeight = height;
      best = problem_.weight;
    }
    problem_.weight = best;
    return best < start;
  }

 private:
  /// The sum of Σ t φ′(t/α) over some steps.
  double priorOver(double steps) {
    double total = 0;
    for (int step = 0; step < steps; ++step) {
      gibbs_.step(theta_, random_);
      double sum = 0;
      for (std::size_t j = 1; j < theta_.size(); ++j) {
        const double size = std::abs(theta_[j]);
        sum += size * problem_.penaltyAt(problem_.weight * size).slope;
      }
      total += sum;
    }
    return problem_.weight * total;
  }

  StandardRegression& problem_;
  std::vector<double> theta_;
  double features_;
  MixtureGibbs gibbs_;
  RandomStream random_;
  /// The number of Gibbs steps that the search's budget of multiplications buys.
  double affordableSteps_;
  double tolerance_;
};

}  // namespace

bool findWeight(StandardRegression& problem, std::span<const double> unpenalised,
                FitOptions options, const Progress& progress) {
  const auto features = static_cast<double>(unpenalised.size() - 1);
  // The data alone pin a coefficient to about 1/resolution.
  const double resolution = std::sqrt(static_cast<double>(problem.y.size()));
  problem.weight =
      1 / (problem.deviations[0] / problem.noise / std::sqrt(features) + 1 / resolution);
  WeightWalk walk(problem, options);
  const bool hasSettled = walk.climb(10 * resolution, partOf(progress, 0, 0.7));
  // Nearly collinear features can have large coefficients that cancel. These make a second peak,
  // at a far lower weight.
  const double lowest = features / (2 * sizeOf(unpenalised.subspan(1)) + features / resolution);
  // Below this, rounding hides the prior from the sampler.
  const double floor = 3e-6 * resolution;
  if (!walk.findsHigherPeak(std::max(lowest, floor), partOf(progress, 0.7, 0.8))) return hasSettled;
  return walk.climb(10 * resolution, partOf(progress, 0.8, 1));
}

}  // namespace langevin::detail
