#pragma once

#include <cmath>
#include <numeric>

#include "langevin/image_model.hpp"
#include "langevin/operators/declaration.hpp"

namespace langevin::detail {

/// Convolution with a Gaussian kernel. Under either boundary it is a symmetric matrix.
class GaussianBlur final : public LinearOperator {
 public:
  static Fields<Blur> settings() {
    using Kind = Setting::Kind;
    return {field<&Blur::size>({"size", "Blur size", Kind::Odd, 1, 99, {}, true}),
            field<&Blur::sigma>({.name = "sigma", .label = "Blur sigma", .required = true}),
            boundarySetting<&Blur::boundary>()};
  }

  GaussianBlur(Shape shape, const Blur& blur)
      : LinearOperator(shape, shape),
        taps_(tapsOf(blur)),
        boundary_(blur.boundary),
        once_(shape, taps_, boundary_),
        twice_(shape, appliedTwice(taps_), boundary_) {}

  /// As in OperatorDeclaration.
  static Shape marginOf(const Blur& blur) {
    const auto radius = static_cast<std::size_t>(blur.size / 2);
    return blur.boundary == Boundary::Open ? Shape{radius, radius} : Shape{};
  }

  /// The taps are positive and sum to 1, so ‖A‖ = 1, which a flat picture attains.
  double norm() override { return 1; }

  void apply(const float* x, float* out) override { once_.apply(x, out); }
  void adjoint(const float* v, float* out) override { once_.apply(v, out); }
  /// By Jensen's inequality, the square of a mean is at most the mean of the squares.
  void boundSquares(const float* weights, float* out) override { adjoint(weights, out); }

  void applyNormal(const float* x, float* out) override { twice_.apply(x, out); }
  [[nodiscard]] bool keepsLengths() const override { return once_.radius() == 0; }
  SeparableFilter* separableNormal() override { return &twice_; }

  [[nodiscard]] std::optional<double> rowLength() const override {
    return taps_.size() * taps_.size();
  }
  void appendRow(std::size_t row, float factor, std::vector<Entry>& out) override {
    const auto [width, height] = input();
    const std::ptrdiff_t radius = std::ssize(taps_) / 2;
    const auto folded = [&](std::size_t position, std::size_t length) {
      return foldIndex(static_cast<std::ptrdiff_t>(position) - radius, length, boundary_);
    };
    for (std::size_t i = 0; i < taps_.size(); ++i) {
      for (std::size_t j = 0; j < taps_.size(); ++j) {
        const std::size_t pixel =
            folded(row / width + i, height) * width + folded(row % width + j, width);
        out.push_back(
            {static_cast<std::uint32_t>(pixel), static_cast<float>(factor * taps_[i] * taps_[j])});
      }
    }
  }

 private:
  static Taps tapsOf(const Blur& blur) {
    Taps taps;
    for (std::int64_t offset = -blur.size / 2; offset <= blur.size / 2; ++offset) {
      const double distance = static_cast<double>(offset) / blur.sigma;
      // Rounding to float hides the last bit of exp, on which maths libraries differ.
      taps.push_back(static_cast<float>(std::exp(-distance * distance / 2)));
    }
    const double total = std::accumulate(taps.begin(), taps.end(), 0.0);
    for (double& tap : taps) tap /= total;
    return taps;
  }

  Taps taps_;
  Boundary boundary_;
  SeparableFilter once_;
  SeparableFilter twice_;
};

}  // namespace langevin::detail
