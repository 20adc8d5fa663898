#pragma once

#include <array>
#include <memory>

#include "langevin/operators/linear_operator.hpp"
#include "langevin/simd/arithmetic.hpp"

namespace langevin::detail {

/// ‖Ax − y‖²/(2 noise²) + ridge · ‖x − y‖², held as its gradient:
///
///     diagonal · x + precision · AᵀAx − linearTerm.
///
/// Where AᵀA is the identity, its term is part of `diagonal`, so denoising takes one pass.
class QuadraticTerm {
 public:
  struct Scales {
    double noise = 1;
    double ridge = 0;
  };

  /// `observed` holds channel after channel.
  QuadraticTerm(std::unique_ptr<LinearOperator> op, std::span<const float> observed, Scales scales);

  /// The gradient as a sum of up to three terms that is still to be evaluated, so that the prior
  /// can add its own in the same pass. One of the terms may lie in `scratch`.
  std::span<const Term> gradientTerms(ConstBatch x, Batch scratch);
  /// totals += its value at `to` − its value at `from`
  void addChange(ConstBatch from, ConstBatch to, std::span<double> totals);

  [[nodiscard]] double diagonal() const { return (couples_ ? 0 : precision_) + 2 * ridge_; }
  [[nodiscard]] double precision() const { return precision_; }
  [[nodiscard]] const Buffer& linearTerm() const { return linearTerm_; }
  [[nodiscard]] LinearOperator& op() const { return *op_; }
  /// A, or null where AᵀA is the identity.
  [[nodiscard]] LinearOperator* coupling() const { return couples_ ? op_.get() : nullptr; }
  /// A bound on the largest eigenvalue of the Hessian.
  [[nodiscard]] double lipschitz() const;
  /// A diagonal matrix that is no less than the Hessian, with an entry for each pixel of a channel.
  [[nodiscard]] Buffer curvatureBound() const;

 private:
  std::unique_ptr<LinearOperator> op_;
  bool couples_;
  double precision_;  ///< 1/noise²
  double ridge_;
  Buffer linearTerm_;
  std::array<Term, 3> terms_;
  Scratch move_;
  Scratch gradient_;
};

}  // namespace langevin::detail
