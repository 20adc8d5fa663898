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

SquaredLoss::SquaredLoss(std::unique_ptr<LinearOperator> op, PictureView observed,
                         const ImageModel& model)
    : op_(std::move(op)),
      couples_(!op_->keepsLengths()),
      precision_(1 / (model.noise * model.noise)),
      ridge_(model.ridge),
      pull_(op_->input().pixels()),
      magnitude_(observed.magnitude()) {
  const Batch pull(pull_.data(), pull_.size(), 1);
  op_->adjoint(observed.pixels.data(), pull.data());
  if (op_->input() == op_->output()) {
    assign(pull,
           precision_ * pull + 2 * ridge_ * ConstBatch(observed.pixels.data(), pull.size(), 1));
  } else {
    if (ridge_ > 0) refuse("model.ridge", "0 where x and y differ in shape", show(ridge_));
    assign(pull, precision_ * pull);
  }
}

Traits SquaredLoss::traits() const {
  // The eigenvalues of AᵀA may come arbitrarily close to 0.
  Traits traits{.convexity = ownCurvature(),
                .lipschitz = precision_ * op_->norm() * op_->norm() + 2 * ridge_,
                .magnitude = magnitude_};
  if (traits.convexity == 0) {
    traits.warnings.push_back(
        "With a " + op_->field +
        " and no ridge the potential may not be strongly convex, as the theory "
        "assumes." +
        (op_->input() == op_->output() ? " The paper adds a ridge of 0.001." : ""));
  }
  return traits;
}

std::span<const Term> SquaredLoss::slopeTerms(ConstBatch x, Batch scratch) {
  const auto kept = [&](const auto& sum) {
    std::copy(sum.terms.begin(), sum.terms.end(), terms_.begin());
    return std::span<const Term>(terms_.data(), sum.terms.size());
  };
  const ConstBatch pull(pull_.data(), pull_.size(), 1);
  if (!couples_) return kept(ownCurvature() * x - pull);
  op_->applyNormal(x.data(), scratch.data());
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
