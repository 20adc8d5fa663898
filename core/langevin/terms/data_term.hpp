#pragma once

#include <memory>

#include "langevin/terms/loss_term.hpp"
#include "langevin/terms/quadratic_term.hpp"

namespace langevin::detail {

/// F(x) = Σᵢ ℓ(zᵢ/noise, yᵢ/noise) + ridge · ‖x − y‖², for one chain. It is held as a quadratic,
/// for which there are fast kernels, plus whatever is not quadratic.
class DataTerm {
 public:
  DataTerm(const Loss& loss, Observations data, double ridge = 0);

  /// A subgradient, as QuadraticTerm::gradientTerms gives it.
  std::span<const Term> subgradientTerms(ConstBatch x, Batch scratch);
  /// totals += F(to) − F(from)
  void addChange(ConstBatch from, ConstBatch to, std::span<double> totals);

  [[nodiscard]] const Loss& loss() const { return loss_; }
  [[nodiscard]] LinearOperator& op() const { return rest_ ? rest_->op() : quadratic_->op(); }
  /// The ridge, together with the loss if that is quadratic.
  [[nodiscard]] QuadraticTerm& quadratic() const { return *quadratic_; }
  /// The loss if it is not quadratic, and otherwise null.
  [[nodiscard]] LossTerm* nonQuadratic() const { return rest_.get(); }
  /// A Lipschitz constant of ∇F, or 0 if the loss has a kink.
  [[nodiscard]] double lipschitz() const;
  /// About the least standard deviation that the data leave x in any direction.
  [[nodiscard]] double resolution() const;

 private:
  const Loss& loss_;
  // These stay in place when the term is moved, since sweeps keep references to them.
  std::unique_ptr<QuadraticTerm> quadratic_;
  std::unique_ptr<LossTerm> rest_;
  std::array<Term, 3> terms_;
};

}  // namespace langevin::detail
