#pragma once

#include "langevin/moves/mixture_gibbs.hpp"
#include "langevin/potentials/regression_potential.hpp"

namespace langevin::detail {

/// The log of the prior density of log λ, for λ = weight × noise. λ² is exponential with the rate
/// 1.78/rows, which is the choice of Park and Casella (2008).
double logPriorOfLambda(double lambda, std::size_t rows);

/// Draws a regression's noise and weight, given θ and the precisions of its Gaussian mixture.
class ScaleDraws {
 public:
  explicit ScaleDraws(const RegressionPosterior& posterior);

  Scales step(Scales scales, std::span<const double> theta, const MixtureGibbs& gibbs,
              RandomStream& random) const;

 private:
  [[nodiscard]] double drawNoise(Scales scales, double misfit, RandomStream& random) const;
  /// Σᵢ precisionᵢ · residualᵢ²
  [[nodiscard]] double misfitAt(std::span<const double> theta,
                                std::span<const double> precisions) const;

  const RegressionPosterior& posterior_;
  /// rᵀr and Aᵀr, for the residuals r at the centre.
  double centreMisfit_;
  std::vector<double> centreSlopes_;
};

}  // namespace langevin::detail
