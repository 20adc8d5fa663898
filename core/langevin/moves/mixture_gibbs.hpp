#pragma once

#include "langevin/potentials/regression_problem.hpp"
#include "langevin/random/random_stream.hpp"

namespace langevin::detail {

/// A chain's noise and weight, as multiples of those of its problem.
struct Scales {
  double noise = 1;
  double weight = 1;
};

/// Exact Gibbs draws for a regression (Park and Casella, 2008).
///
/// The prior is a mixture of Gaussians, and the likelihood is Gaussian or such a mixture too.
/// A step draws every precision given θ, and then θ from its Gaussian law given the precisions. θ
/// is drawn as a whole, so neither collinear columns nor their number slow the chain.
class MixtureGibbs {
 public:
  static bool appliesTo(const StandardRegression& problem) {
    return (problem.prior.info.isLaplace || problem.prior.info.logTail) &&
           (problem.loss.info.isQuadratic || problem.loss.mixture());
  }

  /// It follows later changes of the problem's weight.
  explicit MixtureGibbs(const StandardRegression& problem);

  /// Throws std::runtime_error if rounding hides a direction of θ.
  void step(std::span<double> theta, RandomStream& random);
  /// The two halves of a step, between which the scales may be drawn.
  void drawPrecisions(std::span<const double> theta, Scales scales, RandomStream& random);
  void drawCoefficients(std::span<double> theta, Scales scales, RandomStream& random);
  [[nodiscard]] std::span<const double> rowPrecisions() const { return rowPrecisions_; }
  [[nodiscard]] std::span<const double> priorPrecisions() const { return priorPrecisions_; }
  /// A draw from the Gaussian in which every precision has a typical value.
  void guess(std::span<double> theta, RandomStream& random);
  /// The approximate number of multiplications in a step.
  [[nodiscard]] double cost() const;

 private:
  /// `lambda` is the chain's weight times its noise.
  void drawByColumns(std::span<double> theta, double noise, double lambda, RandomStream& random);
  /// For more columns than rows (Bhattacharya, Chakraborty and Mallick, 2016).
  void drawByRows(std::span<double> theta, double noise, double lambda, RandomStream& random);
  void factor(std::size_t size);

  const StandardRegression& problem_;
  /// Null under the squared loss.
  const GaussianMixture* mixture_;
  /// Given the precisions, row i adds rowPrecisions[i] · ((Aθ)ᵢ − rowCentres[i])²/2 to U, at the
  /// noise 1.
  std::vector<double> rowPrecisions_;
  std::vector<double> rowCentres_;
  /// The precisions of weight · θⱼ under the prior.
  std::vector<double> priorPrecisions_;
  /// Aᵀ(rowPrecisions · rowCentres)
  std::vector<double> linearTerm_;
  Cholesky system_;
};

}  // namespace langevin::detail
