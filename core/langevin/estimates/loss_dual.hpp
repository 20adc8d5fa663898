#pragma once

#include <vector>

#include "langevin/terms/loss_term.hpp"

namespace langevin::detail {

/// The dual variable q of a loss that is not quadratic, for a primal–dual method (Chambolle and
/// Pock, 2011). With B = A/noise, the loss is the maximum over q of ⟨q, Bx⟩ − ℓ*(q).
class LossDual {
 public:
  explicit LossDual(LossTerm& term);

  /// q = prox of s · ℓ* at q + s · Bx, with the step s = rate · noise/‖A‖, and then out = Bᵀq.
  void ascend(ConstBatch x, double rate, Batch out);
  /// The Fenchel–Young gap ℓ(Bx) + ℓ*(q) − ⟨q, Bx⟩, which is 0 when q is a subgradient at Bx.
  double gapAt(ConstBatch x);
  /// A diagonal matrix that is no less than s · BᵀB at the rate 1, with an entry for each pixel of
  /// a channel. It limits the primal step.
  [[nodiscard]] const Buffer& stiffness() const { return stiffness_; }

 private:
  LossTerm& term_;
  double stepPerRate_;
  Buffer stiffness_;
  Buffer dual_;
  /// For each observation, a point u at which q is a subgradient of ℓ, so that ℓ*(q) = qu − ℓ(u).
  std::vector<double> tangentPoints_;
};

}  // namespace langevin::detail
