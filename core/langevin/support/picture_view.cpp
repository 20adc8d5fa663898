#include "langevin/support/picture_view.hpp"

#include <algorithm>
#include <cmath>

#include "langevin/support/checks.hpp"

namespace langevin::detail {
namespace {

std::vector<float> transposed(std::span<const float> values, std::size_t columns) {
  const std::size_t rows = values.size() / columns;
  if (rows == 1 || columns == 1) return {values.begin(), values.end()};
  std::vector<float> result(values.size());
  for (std::size_t row = 0; row < rows; ++row) {
    for (std::size_t column = 0; column < columns; ++column)
      result[column * rows + row] = values[row * columns + column];
  }
  return result;
}

}  // namespace

Shape checkedShape(const std::string& field, std::int64_t width, std::int64_t height) {
  const Shape shape{checkCount(field + ".width", width, 1, maxPixels),
                    checkCount(field + ".height", height, 1, maxPixels)};
  checkCount(field + ".width × " + field + ".height", width * height, 1, maxPixels);
  return shape;
}

std::string showShape(Shape shape) {
  return std::to_string(shape.width) + " × " + std::to_string(shape.height);
}

std::vector<float> PictureView::planes() const { return transposed(pixels, channels()); }

FlatPicture FlatPicture::fromPlanes(Shape shape, std::span<const float> planes) {
  return {shape, transposed(planes, shape.pixels())};
}

double magnitudeOf(std::span<const float> values) {
  float largest = 0;
  for (const float value : values) largest = std::max(largest, std::abs(value));
  return largest;
}

}  // namespace langevin::detail
