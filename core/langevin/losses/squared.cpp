#include "langevin/losses/squared.hpp"

#include <algorithm>

namespace langevin::detail {

Fields<ImageModel> SquaredLoss::settings() {
  using Kind = Setting::Kind;
  return {
      field<&ImageModel::noise>(
          {.name = "noise", .label = "Noise", .kind = Kind::Number, .low = 1e-9, .required = true}),
      field<&ImageModel::ridge>({"ridge", "Ridge", Kind::Number})};
}

SquaredLoss::SquaredLoss(std::unique_ptr<LinearOperator> op, std::span<const float> observed,
                         Scales scales, double magnitude)
    : op_(std::move(op)),
      couples_(!op_->keepsLengths()),
      precision_(1 / (scales.noise * scales.noise)),
      ridge_(scales.ridge),
      pull_(observed.size() / op_->output().pixels() * op_->input().pixels()),
      magnitude_(magnitude) {
  for (std::size_t channel = 0; channel * op_->input().pixels() < pull_.size(); ++channel) {
    op_->adjoint(&observed[channel * op_->output().pixels()],
                 &pull_[channel * op_->input().pixels()]);
  }
  const Batch pull = asBatch(pull_);
  if (op_->input() == op_->output()) {
    assign(pull, precision_ * pull + 2 * ridge_ * asBatch(observed));
  } else {
    assign(pull, precision_ * pull);
  }
}

Traits SquaredLoss::traits() const {
  const double norm = op_->norm();
  // The eigenvalues of AᵀA may come arbitrarily close to 0.
  Traits traits{.convexity = ownCurvature(),
                .lipschitz = precision_ * norm * norm + 2 * ridge_,
                .magnitude = magnitude_};
  if (traits.convexity == 0) {
    traits.whyNotStronglyConvex =
        "With " + op_->description +
        " and no ridge the potential may not be strongly convex, as the theory assumes." +
        (op_->separableNormal() ? " The paper adds a ridge of 0.001."
                                : " The paper's rates of convergence do not apply.");
  }
  return traits;
}

Buffer SquaredLoss::curvatureBound() const {
  Buffer bound = couples_ ? op_->normalBound() : Buffer(op_->input().pixels());
  for (float& value : bound) value = static_cast<float>(ownCurvature() + precision_ * value);
  return bound;
}

std::span<const Term> SquaredLoss::slopeTerms(ConstBatch x, Batch scratch) {
  const auto kept = [&](const auto& sum) {
    std::copy(sum.terms.begin(), sum.terms.end(), terms_.begin());
    return std::span<const Term>(terms_.data(), sum.terms.size());
  };
  const ConstBatch pull = asBatch(pull_);
  if (!couples_) return kept(ownCurvature() * x - pull);
  for (std::size_t first = 0; first < x.size(); first += op_->input().pixels())
    op_->applyNormal(x.data() + first, scratch.data() + first);
  return kept(ownCurvature() * x + precision_ * scratch - pull);
}

void SquaredLoss::addChange(ConstBatch from, ConstBatch to, std::span<double> totals) {
  const Batch move = move_.like(from);
  const Batch middleSlope = slope_.like(from);
  // F is quadratic, so its change is the move times its gradient at the midpoint.
  assign(move, 0.5 * from + 0.5 * to);
  slope(move, middleSlope);
  assign(move, to - from);
  addInnerProducts(move, middleSlope, totals);
}

}  // namespace langevin::detail
