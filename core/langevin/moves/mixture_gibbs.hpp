#pragma once

#include "langevin/potentials/regression_problem.hpp"
#include "langevin/random/random_stream.hpp"

namespace langevin::detail {

/// Exact draws for a regression (Park and Casella, 2008).
///
/// exp(−|t|) is a mixture of Gaussians. Given t, its precision is inverse Gaussian, and given the
/// precisions of all such terms, θ is Gaussian. θ is drawn as a whole, so neither collinear columns
/// nor their number slow the chain.
class MixtureGibbs {
 public:
  /// It follows later changes of the problem's weight.
  explicit MixtureGibbs(const StandardRegression& problem);

  /// Throws std::runtime_error if rounding hides a direction of θ.
  void step(std::span<double> theta, RandomStream& random);
  /// A draw from the Gaussian in which every such term has its average variance.
  void guess(std::span<double> theta, RandomStream& random);
  /// About the multiplications in a step.
  [[nodiscard]] double cost() const;

 private:
  void drawByColumns(std::span<double> theta, RandomStream& random);
  /// For more columns than rows (Bhattacharya, Chakraborty and Mallick, 2016).
  void drawByRows(std::span<double> theta, RandomStream& random);
  void drawGiven(std::span<double> theta, RandomStream& random);
  void factor(std::size_t size);

  const StandardRegression& problem_;
  bool isAbsolute_;
  /// Aᵀy
  std::vector<double> pull_;
  /// The precisions of the rows, and of weight · θ.
  std::vector<double> ofRows_;
  std::vector<double> ofColumns_;
  Cholesky system_;
};

}  // namespace langevin::detail
