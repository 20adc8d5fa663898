#include "langevin/statistics/noise_level.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <vector>

namespace langevin::detail {

std::optional<double> noiseLevel(PictureView picture) {
  const auto [width, height] = picture.shape;
  const std::size_t channels = picture.channels();
  const std::size_t stride = width * channels;
  const auto bend = [&](std::size_t i) {
    return static_cast<double>(picture.pixels[i - channels]) - 2.0 * picture.pixels[i] +
           picture.pixels[i + channels];
  };
  std::vector<double> sizes;
  std::size_t places = 0;
  for (std::size_t row = 1; row + 1 < height; ++row) {
    for (std::size_t column = channels; column + channels < stride; ++column) {
      const std::size_t i = row * stride + column;
      const double size = std::abs(bend(i - stride) - 2 * bend(i) + bend(i + stride));
      // The mask's weights add up to 16 in size, and each pixel has been rounded.
      const double rounding =
          16.0 * std::numeric_limits<float>::epsilon() * std::abs(picture.pixels[i]);
      // Where the picture is clipped or masked, there is no noise to see.
      if (size > rounding) sizes.push_back(size);
      ++places;
    }
  }
  // In a picture without noise, the few places that are left are edges and stray pixels.
  if (sizes.size() < std::max<std::size_t>(30, places / 4)) return std::nullopt;
  const auto middle = sizes.begin() + static_cast<std::ptrdiff_t>(sizes.size() / 2);
  std::nth_element(sizes.begin(), middle, sizes.end());
  // The mask has the norm 6, and half of all standard normal draws lie within 0.6745.
  return *middle / (6 * 0.6745);
}

}  // namespace langevin::detail
