#pragma once

#include "langevin/losses/loss.hpp"
#include "langevin/terms/observations.hpp"

namespace langevin::detail {

/// Σᵢ ℓ(zᵢ/noise, yᵢ/noise) for any loss ℓ, evaluated one observation at a time.
class LossTerm {
 public:
  LossTerm(const Loss& loss, Observations data);

  /// out = a subgradient at x
  void subgradient(ConstBatch x, Batch out);
  /// totals += its value at `to` − its value at `from`
  void addChange(ConstBatch from, ConstBatch to, std::span<double> totals);

  [[nodiscard]] const Loss& loss() const { return loss_; }
  [[nodiscard]] LinearOperator& op() const { return *data_.op; }
  [[nodiscard]] double noise() const { return data_.noise; }
  /// y/noise
  [[nodiscard]] const std::vector<double>& scaledObserved() const { return scaledObserved_; }
  /// z/noise at x. It is valid until the next call of a member.
  const std::vector<double>& scaledPredictions(ConstBatch x);

 private:
  const Loss& loss_;
  Observations data_;
  std::vector<double> scaledObserved_;
  std::vector<double> predictions_;
  std::vector<double> earlierPredictions_;
  Buffer observedSide_;
};

}  // namespace langevin::detail
