#include "langevin/statistics/noise_level.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace langevin::detail {

double noiseLevel(PictureView picture) {
  const auto [width, height] = picture.shape;
  const auto bend = [&](std::size_t i) {
    return static_cast<double>(picture.pixels[i - 1]) - 2.0 * picture.pixels[i] +
           picture.pixels[i + 1];
  };
  std::vector<double> sizes;
  for (std::size_t row = 1; row + 1 < height; ++row) {
    for (std::size_t column = 1; column + 1 < width; ++column) {
      const std::size_t i = row * picture.shape.width + column;
      const double size = std::abs(bend(i - width) - 2 * bend(i) + bend(i + width));
      // Where the picture is clipped or masked, there is no noise to see.
      if (size > 0) sizes.push_back(size);
    }
  }
  if (sizes.empty()) return 0;
  const auto middle = sizes.begin() + static_cast<std::ptrdiff_t>(sizes.size() / 2);
  std::nth_element(sizes.begin(), middle, sizes.end());
  // The mask has the norm 6, and half of all standard normal draws lie within 0.6745.
  return *middle / (6 * 0.6745);
}

Suggestion suggestFor(PictureView observed) {
  const double noise = std::clamp(noiseLevel(observed), 1e-3, 300.0);
  // At a noise of 0.05 this is the weight 30 and the step 2e-5.
  return {noise, 1.5 / noise, 0.008 * noise * noise};
}

}  // namespace langevin::detail
