#pragma once

#include "langevin/operators/declaration.hpp"
#include "langevin/operators/fourier_filter.hpp"

namespace langevin::detail {

/// The projection onto some frequencies and their mirror images.
class FourierMask final : public LinearOperator, public OperatorDeclaration<FourierOperator> {
 public:
  static constexpr std::string_view name = "fourier";
  static void forEachPart(Settings& own, auto use) { use("keep", own.keep); }

  FourierMask(const std::string& field, Shape shape, const Settings& own)
      : LinearOperator(shape, shape), filter_(checkedSides(field, shape)) {
    const Buffer keep = checkedMarks(field + ".keep", own.keep, shape);
    const auto [width, height] = shape;
    Buffer gains(filter_.places());
    for (std::size_t row = 0; row < height; ++row) {
      for (std::size_t column = 0; column < width; ++column) {
        const std::size_t mirror = (height - row) % height * width + (width - column) % width;
        if (keep[row * width + column] == 0 && keep[mirror] == 0) continue;
        ++rank_;
        if (row <= height / 2) gains[filter_.placeOf(row, column)] = 1;
      }
    }
    filter_.setGains(gains);
  }

  void apply(const float* x, float* out) override { filter_.apply(x, out); }
  void adjoint(const float* v, float* out) override { apply(v, out); }
  void boundSquares(const float* weights, float* out) override {
    const std::size_t pixels = input().pixels();
    std::fill_n(out, pixels, static_cast<float>(magnitudeOf({weights, pixels})));
  }

  [[nodiscard]] std::size_t rank() const override { return rank_; }
  void applyNormal(const float* x, float* out) override { apply(x, out); }
  [[nodiscard]] bool keepsSigns() const override { return false; }

 private:
  static Shape checkedSides(const std::string& field, Shape shape) {
    checkCount(field + ".keep.height", static_cast<std::int64_t>(shape.height), 1,
               FourierFilter::longestSide);
    checkCount(field + ".keep.width", static_cast<std::int64_t>(shape.width), 1,
               FourierFilter::longestSide);
    return shape;
  }

  FourierFilter filter_;
  std::size_t rank_ = 0;
};

}  // namespace langevin::detail
