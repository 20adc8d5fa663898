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
        once_(shape, tapsOf(blur), blur.boundary),
        twice_(shape, appliedTwice(tapsOf(blur)), blur.boundary) {}

  /// The taps are positive and sum to 1, so ‖A‖ = 1, which a flat picture attains.
  double norm() override { return 1; }

  void apply(const float* x, float* out) override { once_.apply(x, out); }
  void adjoint(const float* v, float* out) override { once_.apply(v, out); }
  /// By Jensen's inequality, the square of a mean is at most the mean of the squares.
  void boundSquares(const float* weights, float* out) override { adjoint(weights, out); }

  void applyNormal(const float* x, float* out) override { twice_.apply(x, out); }
  [[nodiscard]] bool keepsLengths() const override { return once_.radius() == 0; }
  SeparableFilter* separableNormal() override { return &twice_; }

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

  SeparableFilter once_;
  SeparableFilter twice_;
};

}  // namespace langevin::detail
