#pragma once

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
    double total = model_.weight * totalVariation(x);
    auto y = observed_.begin();
    for (std::size_t first = 0; first < x.size(); first += shape_.pixels()) {
      for (const double seen : plainly(model_, {shape_, &x[first]}).values) {
        const double t = (seen - *y++) / model_.noise;
        total += model_.loss == ImageLoss::Absolute ? std::abs(t) : t * t / 2;
      }
    }
    for (std::size_t i = 0; i < x.size() && model_.ridge > 0; ++i)
      total += model_.ridge * std::pow(x[i] - observed_[i], 2);
    return total;
  }

  [[nodiscard]] double totalVariation(const Values& x) const {
    double total = 0;
    for (std::size_t pixel = 0; pixel < shape_.pixels(); ++pixel) {
      double right = 0;
      double down = 0;
      for (std::size_t i = pixel; i < x.size(); i += shape_.pixels()) {
        if ((pixel + 1) % shape_.width != 0) right += std::pow(x[i + 1] - x[i], 2);
        if (pixel + shape_.width < shape_.pixels()) down += std::pow(x[i + shape_.width] - x[i], 2);
      }
      total += model_.tv == TotalVariation::Isotropic ? std::sqrt(right + down)
                                                      : std::sqrt(right) + std::sqrt(down);
    }
    return total;
  }

 private:
  ImageModel model_;
  detail::Shape shape_;
  std::vector<float> observed_;
};

}  // namespace langevin::test
