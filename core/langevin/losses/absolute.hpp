#pragma once

#include <memory>

#include "langevin/losses/loss.hpp"
#include "langevin/operators/linear_operator.hpp"

namespace langevin::detail {

/// F(x) = ‖Ax − y‖₁
class AbsoluteLoss final : public Loss {
 public:
  AbsoluteLoss(std::unique_ptr<LinearOperator> op, std::span<const float> observed)
      : op_(std::move(op)),
        observed_(observed.begin(), observed.end()),
        before_(observed_),
        after_(observed_) {}

  [[nodiscard]] Traits traits() const override {
    const std::string reason = "The absolute loss has no smooth part and no cheap prox.";
    return {.unmetNeeds = {{Need::SmoothGradient, reason}}};
  }

  std::span<const Term> slopeTerms(ConstBatch x, Batch scratch) override {
    op_->apply(x.data(), after_.data());
    for (std::size_t i = 0; i < after_.size(); ++i)
      after_[i] = static_cast<float>(int{after_[i] > observed_[i]} - int{after_[i] < observed_[i]});
    op_->adjoint(after_.data(), scratch.data());
    term_ = {1, scratch.data()};
    return {&term_, 1};
  }

  void addChange(ConstBatch from, ConstBatch to, std::span<double> totals) override {
    op_->apply(from.data(), before_.data());
    op_->apply(to.data(), after_.data());
    for (std::size_t i = 0; i < after_.size(); ++i)
      totals[0] +=
          std::abs(double{after_[i]} - observed_[i]) - std::abs(double{before_[i]} - observed_[i]);
  }

 private:
  std::unique_ptr<LinearOperator> op_;
  Buffer observed_;
  Buffer before_;
  Buffer after_;
  Term term_;
};

}  // namespace langevin::detail
