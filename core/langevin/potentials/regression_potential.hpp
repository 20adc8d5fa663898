#pragma once

#include <memory>

#include "langevin/losses/loss.hpp"
#include "langevin/moves/mixture_gibbs.hpp"
#include "langevin/priors/lasso.hpp"

namespace langevin::detail {

/// A regression whose noise and weight are settled, and its point estimates in standard
/// coordinates.
struct FittedRegression {
  FittedRegression(const std::vector<std::vector<double>>& features,
                   std::span<const double> response, const RegressionModel& given,
                   std::uint64_t seed);

  StandardRegression problem;
  /// With the estimates filled in.
  RegressionModel model;
  /// Empty if there is more than one.
  std::vector<double> leastSquares;
  std::vector<double> mode;
  Notes notes;
};

/// U(x) = loss(Ax − y) + prior(x), where x is θ less the mode, so that single precision suffices.
class RegressionPotential {
 public:
  explicit RegressionPotential(std::shared_ptr<const FittedRegression> fitted);

  /// A point for each chain. They lie about twice as far apart as draws do.
  std::vector<float> startsApart(std::size_t chains, std::uint64_t seed);

  [[nodiscard]] Traits traits() const;
  void subgradient(ConstBatch x, Batch out);
  void smoothGradient(ConstBatch x, Batch out);
  void roughSubgradient(ConstBatch x, Batch out);
  void prox(ConstBatch x, double strength, Batch out);
  void addChange(ConstBatch from, ConstBatch to, std::span<double> totals);
  void draw(ConstBatch x, Batch next, RandomStream& random);

 private:
  /// Calls `use(point, result)` for each chain, since the parts take one at a time.
  void forEachChain(ConstBatch x, Batch out, auto use);

  std::shared_ptr<const FittedRegression> fitted_;
  std::unique_ptr<Loss> loss_;
  LassoPrior prior_;
  MixtureGibbs gibbs_;
  Buffer point_;
  Buffer result_;
  std::vector<double> theta_;
};

}  // namespace langevin::detail
