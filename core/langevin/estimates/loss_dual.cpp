#include "langevin/estimates/loss_dual.hpp"

#include "langevin/simd/arithmetic.hpp"

namespace langevin::detail {

LossDual::LossDual(LossTerm& term)
    : term_(term),
      stepPerRate_(term.noise() / term.op().norm()),
      stiffness_(term.op().normalBound()),
      dual_(term.scaledObserved().size()),
      tangentPoints_(dual_.size()) {
  assign(asBatch(stiffness_), stepPerRate_ / (term.noise() * term.noise()) * asBatch(stiffness_));
}

void LossDual::ascend(ConstBatch x, double rate, Batch out) {
  const double step = rate * stepPerRate_;
  const std::vector<double>& z = term_.scaledPredictions(x);
  for (std::size_t i = 0; i < z.size(); ++i) {
    // Moreau's identity gives the prox of ℓ* from the prox of ℓ.
    const double moved = z[i] + dual_[i] / step;
    tangentPoints_[i] = term_.loss().prox(moved, term_.scaledObserved()[i], 1 / step);
    dual_[i] = static_cast<float>(step * (moved - tangentPoints_[i]));
  }
  term_.op().adjointOfChannels(dual_, out.data());
  assign(out, 1 / term_.noise() * out);
}

double LossDual::gapAt(ConstBatch x) {
  const std::vector<double>& z = term_.scaledPredictions(x);
  double gap = 0;
  for (std::size_t i = 0; i < z.size(); ++i) {
    const double y = term_.scaledObserved()[i];
    const double u = tangentPoints_[i];
    gap += term_.loss().value(z[i], y) - term_.loss().value(u, y) - dual_[i] * (z[i] - u);
  }
  return gap;
}

}  // namespace langevin::detail
