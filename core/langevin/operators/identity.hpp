#pragma once

#include <algorithm>

#include "langevin/operators/linear_operator.hpp"

namespace langevin::detail {

/// Denoising: Ax = x.
class Identity final : public LinearOperator {
 public:
  explicit Identity(Shape shape) : LinearOperator(shape, shape) {}

  double norm() override { return 1; }
  [[nodiscard]] bool keepsLengths() const override { return true; }
  [[nodiscard]] bool isDiagonal() const override { return true; }

  void apply(const float* x, float* out) override { std::copy_n(x, input().pixels(), out); }
  void adjoint(const float* v, float* out) override { apply(v, out); }
  void boundSquares(const float* weights, float* out) override { apply(weights, out); }

  [[nodiscard]] std::optional<double> rowLength() const override { return 1; }
  void appendRow(std::size_t row, float factor, std::vector<Entry>& out) override {
    out.push_back({static_cast<std::uint32_t>(row), factor});
  }
};

}  // namespace langevin::detail
