#pragma once

#include <memory>

#include "langevin/potentials/composite_potential.hpp"
#include "langevin/potentials/regression_problem.hpp"

namespace langevin::detail {

/// A regression whose noise and weight are settled.
struct RegressionPosterior {
  StandardRegression problem;
  /// A minimiser of U, in standard coordinates.
  std::vector<double> mode{};
  /// Doubts about the noise and the weight.
  Notes notes{};
};

/// A regression on batches of chains. They move in x = θ − mode, for which single precision
/// suffices.
class RegressionPotential {
 public:
  explicit RegressionPotential(std::shared_ptr<const RegressionPosterior> posterior);

  [[nodiscard]] const RegressionPosterior& posterior() const { return *posterior_; }

  [[nodiscard]] Traits traits() const;
  void subgradient(ConstBatch x, Batch out);
  void smoothGradient(ConstBatch x, Batch out);
  void roughSubgradient(ConstBatch x, Batch out);
  void prox(ConstBatch x, double strength, Batch out);
  void addChange(ConstBatch from, ConstBatch to, std::span<double> totals);

 private:
  /// Calls `use(point, result)` for each chain, since the terms take one at a time.
  void forEachChain(ConstBatch x, Batch out, auto use);

  std::shared_ptr<const RegressionPosterior> posterior_;
  CompositePotential single_;
  Buffer point_;
  Buffer result_;
};

}  // namespace langevin::detail
