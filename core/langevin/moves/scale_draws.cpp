#include "langevin/moves/scale_draws.hpp"

#include "langevin/random/gamma.hpp"
#include "langevin/support/portable_math.hpp"

namespace langevin::detail {
namespace {

double rateOfSquaredLambda(std::size_t rows) { return 1.78 / static_cast<double>(rows); }

}  // namespace

double logPriorOfLambda(double lambda, std::size_t rows) {
  return 2 * portableLog(lambda) - rateOfSquaredLambda(rows) * lambda * lambda;
}

ScaleDraws::ScaleDraws(const RegressionPosterior& posterior) : posterior_(posterior) {
  const std::vector<double> residuals = posterior.problem.residuals(posterior.centre);
  centreMisfit_ = dot(residuals, residuals.data());
  centreSlopes_ = posterior.problem.design.transposeTimes(residuals);
}

Scales ScaleDraws::step(Scales scales, std::span<const double> theta, const MixtureGibbs& gibbs,
                        RandomStream& random) const {
  const StandardRegression& problem = posterior_.problem;
  if (posterior_.sampled.noise)
    scales.noise = drawNoise(scales, misfitAt(theta, gibbs.rowPrecisions()), random);
  if (posterior_.sampled.weight) {
    // Each θⱼ is Gaussian with the precision weight² · priorPrecisionⱼ, so weight² has a gamma law.
    double rate = rateOfSquaredLambda(problem.y.size()) * scales.noise * scales.noise;
    for (std::size_t j = 1; j < theta.size(); ++j)
      rate += gibbs.priorPrecisions()[j] * theta[j] * theta[j] / 2;
    const double shape = static_cast<double>(theta.size() - 1) / 2 + 1;
    scales.weight = std::sqrt(drawGammas(shape, 1, random)[0] / rate) / problem.weight;
  }
  return scales;
}

double ScaleDraws::drawNoise(Scales scales, double misfit, RandomStream& random) const {
  // Given the weight, the prior on θ is free of σ, so σ² has the inverse gamma law with the shape
  // rows/2 and the scale misfit/2. Park and Casella hold λ fixed instead, which mixes more slowly.
  const std::size_t rows = posterior_.problem.y.size();
  const double shape = static_cast<double>(rows - (posterior_.sampled.isNoiseFlat ? 1 : 0)) / 2;
  const double drawn = std::sqrt(misfit / 2 / drawGammas(shape, 1, random)[0]);
  if (!posterior_.sampled.weight) return drawn;
  // The weight's prior depends on the noise too, and Metropolis's test accounts for that.
  const double weight = scales.weight * posterior_.problem.weight;
  const double cost =
      logPriorOfLambda(weight * scales.noise, rows) - logPriorOfLambda(weight * drawn, rows);
  return cost <= random.exponentials(1)[0] ? drawn : scales.noise;
}

double ScaleDraws::misfitAt(std::span<const double> theta,
                            std::span<const double> precisions) const {
  const DenseMatrix& design = posterior_.problem.design;
  if (!posterior_.problem.loss.info.isQuadratic || design.columns() >= design.rows()) {
    const std::vector<double> residuals = posterior_.problem.residuals(theta);
    double sum = 0;
    for (std::size_t i = 0; i < residuals.size(); ++i)
      sum += precisions[i] * residuals[i] * residuals[i];
    return sum;
  }
  // ‖r − Aδ‖² = rᵀr + δᵀ(AᵀAδ − 2Aᵀr) needs no pass over the rows.
  std::vector<double> move(theta.begin(), theta.end());
  addMultiple(-1, posterior_.centre, move.data());
  std::vector<double> slopes = design.gramTimes(move);
  addMultiple(-2, centreSlopes_, slopes.data());
  return centreMisfit_ + dot(move, slopes.data());
}

}  // namespace langevin::detail
