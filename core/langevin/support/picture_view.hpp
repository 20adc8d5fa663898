#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>

namespace langevin::detail {

struct Shape {
  std::size_t width = 0;
  std::size_t height = 0;

  [[nodiscard]] std::size_t pixels() const { return width * height; }
  bool operator==(const Shape&) const = default;
};

/// A picture for the kernels, which stay free of xtensor because it is slow to compile.
struct PictureView {
  Shape shape;
  std::span<const float> pixels;  ///< row after row

  /// The size of the largest value.
  [[nodiscard]] double magnitude() const {
    float largest = 0;
    for (const float value : pixels) largest = std::max(largest, std::abs(value));
    return largest;
  }
};

}  // namespace langevin::detail
