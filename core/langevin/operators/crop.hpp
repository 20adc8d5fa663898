#pragma once

#include "langevin/operators/linear_operator.hpp"

namespace langevin::detail {

/// Cuts `margin.width` columns and `margin.height` rows off either side of a picture.
class Crop final : public LinearOperator {
 public:
  Crop(Shape shape, Shape margin)
      : LinearOperator(shape, {shape.width - 2 * margin.width, shape.height - 2 * margin.height}),
        corner_(margin.height * shape.width + margin.width) {}

  void apply(const float* x, float* out) override {
    const auto [width, height] = output();
    for (std::size_t row = 0; row < height; ++row)
      std::copy_n(x + sourceOf(row * width), width, out + row * width);
  }

  void adjoint(const float* v, float* out) override {
    const auto [width, height] = output();
    std::fill_n(out, input().pixels(), 0.0F);
    for (std::size_t row = 0; row < height; ++row)
      std::copy_n(v + row * width, width, out + sourceOf(row * width));
  }

  void boundSquares(const float* weights, float* out) override { adjoint(weights, out); }

  [[nodiscard]] std::optional<double> rowLength() const override { return 1; }
  void appendRow(std::size_t row, float factor, std::vector<Entry>& out) override {
    out.push_back({static_cast<std::uint32_t>(sourceOf(row)), factor});
  }

 private:
  [[nodiscard]] std::size_t sourceOf(std::size_t pixel) const {
    return corner_ + pixel / output().width * input().width + pixel % output().width;
  }

  std::size_t corner_;
};

}  // namespace langevin::detail
