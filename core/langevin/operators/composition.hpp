#pragma once

#include <memory>
#include <utility>

#include "langevin/operators/linear_operator.hpp"

namespace langevin::detail {

/// One operator after another.
class Composition final : public LinearOperator {
 public:
  Composition(std::unique_ptr<LinearOperator> first, std::unique_ptr<LinearOperator> second)
      : LinearOperator(first->input(), second->output()),
        first_(std::move(first)),
        second_(std::move(second)),
        middle_(first_->output().pixels()) {}

  void apply(const float* x, float* out) override {
    first_->apply(x, middle_.data());
    second_->apply(middle_.data(), out);
  }
  void adjoint(const float* v, float* out) override {
    second_->adjoint(v, middle_.data());
    first_->adjoint(middle_.data(), out);
  }
  void boundSquares(const float* weights, float* out) override {
    second_->boundSquares(weights, middle_.data());
    first_->boundSquares(middle_.data(), out);
  }

  [[nodiscard]] std::size_t rank() const override {
    return std::min(first_->rank(), second_->rank());
  }
  [[nodiscard]] bool isDiagonal() const override {
    return first_->isDiagonal() && second_->isDiagonal();
  }
  [[nodiscard]] bool hides(std::size_t pixel) const override { return second_->hides(pixel); }
  [[nodiscard]] bool keepsSigns() const override {
    return first_->keepsSigns() && second_->keepsSigns();
  }
  [[nodiscard]] bool isIrregular() const override {
    return first_->isIrregular() || second_->isIrregular();
  }

  [[nodiscard]] std::optional<double> rowLength() const override {
    const std::optional<double> inner = first_->rowLength();
    const std::optional<double> outer = second_->rowLength();
    return inner && outer ? std::optional(*inner * *outer) : std::nullopt;
  }
  void appendRow(std::size_t row, float factor, std::vector<Entry>& out) override {
    outerRow_.clear();
    second_->appendRow(row, factor, outerRow_);
    for (const auto [index, value] : outerRow_) first_->appendRow(index, value, out);
  }

 private:
  std::unique_ptr<LinearOperator> first_;
  std::unique_ptr<LinearOperator> second_;
  Buffer middle_;
  std::vector<Entry> outerRow_;
};

}  // namespace langevin::detail
