#include "langevin/terms/quadratic_term.hpp"

#include <algorithm>

namespace langevin::detail {

QuadraticTerm::QuadraticTerm(std::unique_ptr<LinearOperator> op, std::span<const float> observed,
                             Scales scales)
    : op_(std::move(op)),
      couples_(!op_->keepsLengths()),
      precision_(1 / (scales.noise * scales.noise)),
      ridge_(scales.ridge),
      linearTerm_(observed.size() / op_->output().pixels() * op_->input().pixels()) {
  op_->adjointOfChannels(observed, linearTerm_.data());
  const Batch linear = asBatch(linearTerm_);
  if (op_->input() == op_->output()) {
    assign(linear, precision_ * linear + 2 * ridge_ * asBatch(observed));
  } else {
    assign(linear, precision_ * linear);
  }
}

double QuadraticTerm::lipschitz() const {
  const double norm = op_->norm();
  return precision_ * norm * norm + 2 * ridge_;
}

Buffer QuadraticTerm::curvatureBound() const {
  Buffer bound = couples_ ? op_->normalBound() : Buffer(op_->input().pixels());
  for (float& value : bound) value = static_cast<float>(diagonal() + precision_ * value);
  return bound;
}

std::span<const Term> QuadraticTerm::gradientTerms(ConstBatch x, Batch scratch) {
  const auto kept = [&](const auto& sum) {
    std::copy(sum.terms.begin(), sum.terms.end(), terms_.begin());
    return std::span<const Term>(terms_.data(), sum.terms.size());
  };
  const ConstBatch linear = asBatch(linearTerm_);
  if (!couples_) return kept(diagonal() * x - linear);
  for (std::size_t first = 0; first < x.size(); first += op_->input().pixels())
    op_->applyNormal(x.data() + first, scratch.data() + first);
  return kept(diagonal() * x + precision_ * scratch - linear);
}

void QuadraticTerm::addChange(ConstBatch from, ConstBatch to, std::span<double> totals) {
  const Batch move = move_.like(from);
  const Batch gradient = gradient_.like(from);
  // A quadratic changes by the move times its gradient at the midpoint.
  assign(move, 0.5 * from + 0.5 * to);
  assignTerms({gradient.data(), gradient.size()}, gradientTerms(move, gradient));
  assign(move, to - from);
  addInnerProducts(move, gradient, totals);
}

}  // namespace langevin::detail
