#pragma once

#include <array>

#include "langevin/operators/registry.hpp"
#include "support/plain_operators.hpp"

namespace langevin::test {

/// An image model written straight from its definition, in double precision and with no tricks.
/// It leaves out the bounds.
class PlainPosterior {
 public:
  /// Channel after channel.
  using Values = std::vector<double>;

  PlainPosterior(detail::PictureView observed, ImageModel model)
      : model_(std::move(model)),
        shape_(detail::unknownShape(model_, observed.shape)),
        observed_(observed.planes()) {}

  [[nodiscard]] double value(const Values& x) const {
    double total = prior(x);
    auto y = observed_.begin();
    for (std::size_t first = 0; first < x.size(); first += shape_.pixels()) {
      for (const double seen : plainly(model_, {shape_, &x[first]}).values) {
        total += loss(seen / model_.noise, *y++ / model_.noise);
      }
    }
    for (std::size_t i = 0; i < x.size() && model_.ridge > 0; ++i)
      total += model_.ridge * std::pow(x[i] - observed_[i], 2);
    return total;
  }

  [[nodiscard]] double totalVariation(const Values& x) const {
    return sumOverPixels(x, [](double length) { return length; });
  }

  [[nodiscard]] double prior(const Values& x) const {
    if (model_.prior == ImagePrior::TotalVariation) return model_.weight * totalVariation(x);
    const std::size_t channels = x.size() / shape_.pixels();
    const double alphaInGrey = model_.prior == ImagePrior::SecondOrder  ? 0.25
                               : model_.tv == TotalVariation::Isotropic ? 2
                                                                        : 1;
    const double alpha = alphaInGrey * static_cast<double>(channels);
    return sumOverPixels(
        x, [&](double length) { return alpha * std::log1p(model_.weight * length / alpha); });
  }

 private:
  [[nodiscard]] double loss(double z, double y) const {
    if (model_.loss == ImageLoss::Poisson) return z - (y > 0 && z > 0 ? y * std::log(z) : 0);
    return model_.loss == ImageLoss::Absolute ? std::abs(z - y) : (z - y) * (z - y) / 2;
  }

  /// The sum of `penalty(length)` over the prior's terms.
  [[nodiscard]] double sumOverPixels(const Values& x, auto penalty) const {
    const auto [width, height] = shape_;
    double total = 0;
    for (std::size_t pixel = 0; pixel < width * height; ++pixel) {
      const std::size_t toRight = width - 1 - pixel % width;
      const std::size_t toBottom = height - 1 - pixel / width;
      // The squares of the differences across and down, and of the three second differences.
      std::array<double, 5> squares{};
      for (std::size_t i = pixel; i < x.size(); i += width * height) {
        if (toRight > 0) squares[0] += std::pow(x[i + 1] - x[i], 2);
        if (toBottom > 0) squares[1] += std::pow(x[i + width] - x[i], 2);
        if (model_.prior != ImagePrior::SecondOrder) continue;
        if (toRight > 1) squares[2] += std::pow(x[i] - 2 * x[i + 1] + x[i + 2], 2) / 4;
        if (toBottom > 1) squares[3] += std::pow(x[i] - 2 * x[i + width] + x[i + 2 * width], 2) / 4;
        if (toRight > 0 && toBottom > 0)
          squares[4] += std::pow(x[i] - x[i + 1] - x[i + width] + x[i + width + 1], 2) / 4;
      }
      if (model_.tv == TotalVariation::Isotropic) squares = {squares[0] + squares[1]};
      for (const double square : squares) total += square > 0 ? penalty(std::sqrt(square)) : 0;
    }
    return total;
  }

  ImageModel model_;
  detail::Shape shape_;
  std::vector<float> observed_;
};

}  // namespace langevin::test
