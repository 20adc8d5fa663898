#pragma once

#include <memory>

#include "langevin/image_model.hpp"
#include "langevin/losses/loss.hpp"
#include "langevin/operators/linear_operator.hpp"
#include "langevin/settings/setting.hpp"

namespace langevin::detail {

/// F(x) = ‖Ax − y‖²/(2 noise²) + ridge · ‖x − y‖².
class SquaredLoss final : public Loss {
 public:
  struct Scales {
    double noise = 1;
    double ridge = 0;
  };

  static Fields<ImageModel> settings();

  /// `observed` holds channel after channel. `magnitude` is about the largest value of x.
  SquaredLoss(std::unique_ptr<LinearOperator> op, std::span<const float> observed, Scales scales,
              double magnitude);

  [[nodiscard]] Traits traits() const override;
  std::span<const Term> slopeTerms(ConstBatch x, Batch scratch) override;
  void addChange(ConstBatch from, ConstBatch to, std::span<double> totals) override;

  // F is quadratic: ∇F(x) = ownCurvature · x + precision · AᵀAx − pull. Where AᵀA is the identity,
  // its term is part of the first.

  [[nodiscard]] double ownCurvature() const { return (couples_ ? 0 : precision_) + 2 * ridge_; }
  [[nodiscard]] double precision() const { return precision_; }
  [[nodiscard]] const Buffer& pull() const { return pull_; }
  /// Null where AᵀA is the identity.
  [[nodiscard]] LinearOperator* coupling() const { return couples_ ? op_.get() : nullptr; }
  /// For each pixel of one channel: a diagonal that is no less than F's second derivative.
  [[nodiscard]] Buffer curvatureBound() const;

 private:
  std::unique_ptr<LinearOperator> op_;
  bool couples_;
  double precision_;  ///< 1/noise²
  double ridge_;
  Buffer pull_;
  std::array<Term, 3> terms_;
  double magnitude_;
  Scratch move_;
  Scratch slope_;
};

}  // namespace langevin::detail
