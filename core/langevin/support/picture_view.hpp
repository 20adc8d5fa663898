#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

// Pictures for the kernels, which stay free of xtensor because it is slow to compile.
namespace langevin::detail {

struct Shape {
  std::size_t width = 0;
  std::size_t height = 0;

  [[nodiscard]] std::size_t pixels() const { return width * height; }
  bool operator==(const Shape&) const = default;
};

Shape checkedShape(const std::string& field, std::int64_t width, std::int64_t height);
/// "18 × 12", for messages.
std::string showShape(Shape shape);

struct PictureView {
  Shape shape;
  /// Row after row, and for each pixel its channels in turn.
  std::span<const float> pixels;

  [[nodiscard]] std::size_t channels() const { return pixels.size() / shape.pixels(); }
  /// Channel after channel, which is how chains and operators hold a picture.
  [[nodiscard]] std::vector<float> planes() const;
};

struct FlatPicture {
  Shape shape;
  /// As in a view.
  std::vector<float> pixels;

  static FlatPicture fromPlanes(Shape shape, std::span<const float> planes);
  operator PictureView() const { return {shape, pixels}; }
};

/// The size of the largest value.
double magnitudeOf(std::span<const float> values);

}  // namespace langevin::detail
