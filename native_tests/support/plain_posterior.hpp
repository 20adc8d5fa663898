#pragma once

#include <cmath>
#include <vector>

#include "langevin/image_model.hpp"
#include "langevin/support/picture_view.hpp"

namespace langevin::test {

/// An image model written straight from its definition, in double precision and with no tricks.
class PlainPosterior {
 public:
  using Values = std::vector<double>;

  PlainPosterior(detail::PictureView observed, const ImageModel& model)
      : width_(static_cast<int>(observed.shape.width)),
        height_(static_cast<int>(observed.shape.height)),
        observed_(observed.pixels.begin(), observed.pixels.end()),
        model_(model) {}

  [[nodiscard]] double value(const Values& x) const {
    double total = model_.weight * totalVariation(x);
    for (int row = 0; row < height_; ++row) {
      for (int column = 0; column < width_; ++column) {
        const double y = at(observed_, row, column);
        total += std::pow((blurred(x, row, column) - y) / model_.noise, 2) / 2 +
                 model_.ridge * std::pow(at(x, row, column) - y, 2);
      }
    }
    return total;
  }

  [[nodiscard]] double totalVariation(const Values& x) const {
    double total = 0;
    for (int row = 0; row < height_; ++row) {
      for (int column = 0; column < width_; ++column) {
        const double right = column + 1 < width_ ? at(x, row, column + 1) - at(x, row, column) : 0;
        const double down = row + 1 < height_ ? at(x, row + 1, column) - at(x, row, column) : 0;
        total += model_.tv == TotalVariation::Isotropic ? std::hypot(right, down)
                                                        : std::abs(right) + std::abs(down);
      }
    }
    return total;
  }

  [[nodiscard]] double blurred(const Values& x, int row, int column) const {
    if (!model_.blur) return at(x, row, column);
    const int radius = static_cast<int>(model_.blur->size / 2);
    double sum = 0;
    double weights = 0;
    for (int i = -radius; i <= radius; ++i) {
      for (int j = -radius; j <= radius; ++j) {
        const double weight = std::exp(-(i * i + j * j) / (2 * std::pow(model_.blur->sigma, 2)));
        sum += weight * at(x, inside(row + i, height_), inside(column + j, width_));
        weights += weight;
      }
    }
    return sum / weights;
  }

 private:
  [[nodiscard]] double at(const Values& x, int row, int column) const {
    return *(x.begin() + static_cast<std::ptrdiff_t>(row) * width_ + column);
  }

  [[nodiscard]] int inside(int index, int length) const {
    while (index < 0 || index >= length) {
      if (model_.blur->boundary == Boundary::Periodic) {
        index += index < 0 ? length : -length;
      } else {
        index = index < 0 ? -1 - index : 2 * length - 1 - index;
      }
    }
    return index;
  }

  int width_;
  int height_;
  Values observed_;
  ImageModel model_;
};

}  // namespace langevin::test
