#pragma once

#include "langevin/potentials/regression_potential.hpp"
#include "langevin/runs/kept_draws.hpp"

namespace langevin::detail {

/// What the kept draws of a regression say about its scales and about new rows. It needs at least
/// one draw, and is valid until the run advances.
class RegressionDraws {
 public:
  RegressionDraws(const RegressionPosterior& posterior, const KeptDraws& kept);

  /// In the data's units, chain after chain.
  [[nodiscard]] std::vector<double> noises() const;
  [[nodiscard]] std::vector<double> weights() const;
  [[nodiscard]] double medianNoise() const;
  [[nodiscard]] double medianWeight() const;

  /// The expected response of each of the table's own rows, at the posterior mean.
  [[nodiscard]] std::vector<double> fitted() const;
  [[nodiscard]] std::vector<Prediction> predict(const std::vector<std::vector<double>>& features,
                                                double level) const;

 private:
  /// `which` is 0 for the noise and 1 for the weight.
  [[nodiscard]] double scaleOf(const float* draw, std::size_t which) const;
  [[nodiscard]] std::vector<double> meanTheta() const;
  [[nodiscard]] double expectedResponse(double z) const;
  /// `row` is in standard coordinates, and `meanZ` is its posterior mean of (Aθ)ᵢ.
  [[nodiscard]] Prediction predictRow(std::span<const double> row, double meanZ,
                                      double level) const;

  const RegressionPosterior& posterior_;
  std::vector<const float*> draws_;
};

}  // namespace langevin::detail
