#pragma once

#include <algorithm>

#include "langevin/operators/linear_operator.hpp"

namespace langevin::detail {

/// Denoising: Ax = x.
class Identity final : public LinearOperator {
 public:
  explicit Identity(Shape shape) : LinearOperator(shape, shape) {}

  [[nodiscard]] double norm() const override { return 1; }
  [[nodiscard]] bool keepsLengths() const override { return true; }

  void apply(const float* x, float* out) override { std::copy_n(x, input().pixels(), out); }
  void adjoint(const float* v, float* out) override { apply(v, out); }
};

}  // namespace langevin::detail
