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

 private:
  std::unique_ptr<LinearOperator> first_;
  std::unique_ptr<LinearOperator> second_;
  Buffer middle_;
};

}  // namespace langevin::detail
