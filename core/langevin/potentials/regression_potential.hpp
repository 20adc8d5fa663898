#pragma once

#include <memory>

#include "langevin/potentials/composite_potential.hpp"
#include "langevin/potentials/regression_problem.hpp"

namespace langevin::detail {

/// Which of the noise and the weight are sampled with the coefficients.
struct SampledScales {
  bool noise = false;
  bool weight = false;
  /// The noise has the prior 1/σ. Where the fit can be exact and the weight is given, that would
  /// leave no posterior, so there its prior is flat.
  bool isNoiseFlat = false;

  [[nodiscard]] bool any() const { return noise || weight; }
};

/// A regression that is ready to be sampled. If its noise or its weight is sampled too, a chain has
/// two more coordinates after those of θ: the ratios of its noise and its weight to the problem's.
struct RegressionPosterior {
  StandardRegression problem;
  /// In standard coordinates, a minimiser of U or, if a scale is sampled, a rough fit.
  std::vector<double> centre{};
  /// Doubts about the model and its estimates.
  Notes notes{};
  SampledScales sampled{};
};

/// A regression on batches of chains. They move in x = θ − centre, for which single precision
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
