#include "langevin/estimates/regression_scales.hpp"

#include <stdexcept>

#include "langevin/estimates/weight_search.hpp"
#include "langevin/samplers/mixture_gibbs.hpp"

namespace langevin::detail {
namespace {

double sizeOf(std::span<const double> values) {
  double sum = 0;
  for (const double value : values) sum += std::abs(value);
  return sum;
}

}  // namespace

double residualNoise(StandardRegression problem, const LeastSquares& fit) {
  const double spare = static_cast<double>(problem.y.size()) - static_cast<double>(fit.rank);
  if (spare < 2 || fit.theta.size() > problem.y.size()) {
    throw std::invalid_argument(
        "model.noise must be given here: estimating it takes three rows more than features, and "
        "there are " +
        std::to_string(problem.y.size()) + " rows and " + std::to_string(fit.theta.size() - 1) +
        " features.");
  }
  const std::vector<double> residuals = problem.residuals(fit.theta);
  const double spread = std::sqrt(dot(residuals, residuals.data()) / spare);
  if (spread <= 1e-10 * problem.deviations[0] + 1e-15 * std::abs(problem.means[0])) {
    throw std::invalid_argument(
        "model.noise must be given here: the response is constant, or the features explain it "
        "exactly, so no residuals are left to estimate it from.");
  }
  if (problem.loss == RegressionLoss::Squared) return spread;
  problem.setNoise(spread);
  return spread * sizeOf(problem.residuals(regressionMode(problem))) / spare;
}

bool findWeight(StandardRegression& problem, std::uint64_t seed) {
  std::vector<double> theta(problem.design.columns());
  const auto features = static_cast<double>(theta.size() - 1);
  // The data alone pin a coefficient to about 1/resolution.
  const double resolution = std::sqrt(static_cast<double>(problem.y.size()));
  problem.weight =
      1 / (problem.deviations[0] / problem.noise / std::sqrt(features) + 1 / resolution);
  MixtureGibbs gibbs(problem);
  RandomStream random(seed, RandomStream::Purpose::Reference);
  gibbs.guess(theta, random);

  // Few features make a noisy round, so it takes several steps, as far as time allows.
  const double affordable = 1e9 / gibbs.cost();
  const double steps = std::ceil(std::min(64 / features, affordable / 256));
  const auto fewest = static_cast<std::int64_t>(
      std::clamp(std::min(2.5e5 / features, affordable) / steps, 64.0, 4096.0));
  WeightSearch search(problem.weight, steps * features, {fewest, 8 * fewest, 10 * resolution});
  while (!search.isDone()) {
    double total = 0;
    for (int step = 0; step < steps; ++step) {
      gibbs.step(theta, random);
      total += sizeOf(std::span<const double>(theta).subspan(1));
    }
    search.observe(problem.weight * total);
    problem.weight = search.weight();
  }
  return search.hasSettled();
}

}  // namespace langevin::detail
