#pragma once

#include "langevin/potentials/regression_problem.hpp"

namespace langevin::detail {

/// A regression with its loss and its prior replaced by Gaussians of about the same width. All of
/// it is known in closed form, so it serves to choose a start and to judge a fixed estimate.
class RidgeFit {
 public:
  /// λ is the weight times the noise.
  RidgeFit(const StandardRegression& problem, double lambda);

  /// False if rounding hides a direction of θ, and then only `mean` has a meaning.
  [[nodiscard]] bool isUnique() const { return isUnique_; }
  [[nodiscard]] const std::vector<double>& mean() const { return mean_; }
  /// The likeliest noise, as a multiple of the problem's.
  [[nodiscard]] double likeliestNoise() const;
  /// The log of the marginal likelihood, up to a constant. An unknown noise is integrated out.
  [[nodiscard]] double logEvidence(bool isNoiseKnown) const;
  /// The largest share by which a coefficient's variance grows if λ is as uncertain as the data
  /// leave it (Kass and Steffey, 1989).
  [[nodiscard]] double varianceAddedByWeight() const;

 private:
  double rows_;
  /// The prior's precision. A Laplace law has the variance 2/λ².
  double shrinkage_;
  Cholesky system_;
  bool isUnique_;
  std::vector<double> mean_;
  /// Twice the least value of U.
  double misfit_ = 0;
};

}  // namespace langevin::detail
