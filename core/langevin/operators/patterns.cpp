#include "langevin/operators/patterns.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "langevin/random/random_stream.hpp"
#include "langevin/simd/arithmetic.hpp"
#include "langevin/support/checks.hpp"

namespace langevin::detail {

namespace {

/// Each tap is the average of `density(right, up)` over its pixel. Then they are scaled to sum
/// to 1.
FlatPicture kernelOf(double halfWidth, double halfHeight, auto density) {
  constexpr int points = 16;
  const auto sideFor = [](double half) {
    return 2 * static_cast<std::size_t>(std::ceil(half - 0.501)) + 1;
  };
  const Shape shape{sideFor(halfWidth), sideFor(halfHeight)};
  const auto placeOf = [](std::size_t point, std::size_t side) {
    return (static_cast<double>(point) + 0.5) / points - static_cast<double>(side) / 2;
  };
  std::vector<float> taps(shape.pixels());
  for (std::size_t i = 0; i < points * shape.height; ++i) {
    for (std::size_t j = 0; j < points * shape.width; ++j) {
      if (density(placeOf(j, shape.width), -placeOf(i, shape.height)))
        ++taps[i / points * shape.width + j / points];
    }
  }
  assign(asBatch(taps), 1 / sumOf(taps) * asBatch(taps));
  return {shape, taps};
}

/// From −length/2 to length/2.
double signedFrequency(std::size_t index, std::size_t length) {
  return static_cast<double>(index) - (2 * index > length ? static_cast<double>(length) : 0);
}

/// The number of the first spoke that passes through a frequency. Spokes follow each other at the
/// golden angle, so any number of them are spread evenly.
double firstSpokeThrough(double across, double down,
                         const std::vector<std::array<double, 2>>& spokes) {
  const auto found = std::find_if(spokes.begin(), spokes.end(), [&](const auto& spoke) {
    return std::abs(across * spoke[1] - down * spoke[0]) <=
           std::max(std::abs(spoke[0]), std::abs(spoke[1])) / 2;
  });
  return static_cast<double>(found - spokes.begin());
}

/// The frequencies of lowest rank are kept.
std::vector<double> ranksOf(FrequencyPattern pattern, Shape shape) {
  const auto [width, height] = shape;
  const std::vector<double> chances = RandomStream(1).uniforms(shape.pixels());
  std::vector<std::array<double, 2>> spokes;
  while (pattern == FrequencyPattern::Spokes && spokes.size() < 2 * std::max(width, height)) {
    const double angle = static_cast<double>(spokes.size()) * std::numbers::pi / std::numbers::phi;
    spokes.push_back({std::cos(angle), std::sin(angle)});
  }
  std::vector<double> ranks(shape.pixels());
  for (std::size_t i = 0; i < ranks.size(); ++i) {
    const std::size_t mirror = (height - i / width) % height * width + (width - i % width) % width;
    const double across = signedFrequency(i % width, width);
    const double down = signedFrequency(i / width, height);
    const double vertical = std::pow(down / static_cast<double>(height), 2);
    const double square = std::pow(across / static_cast<double>(width), 2) + vertical;
    // Low frequencies carry most of a picture, so the random patterns favour them.
    ranks[i] = mirror < i                            ? ranks[mirror]
               : pattern == FrequencyPattern::Spokes ? firstSpokeThrough(across, down, spokes)
               : pattern == FrequencyPattern::Rows ? vertical * chances[std::min(i, mirror) / width]
               : pattern == FrequencyPattern::Random ? square * chances[i]
                                                     : square;
  }
  return ranks;
}

}  // namespace

FlatPicture motionKernel(double length, double degrees) {
  checkBetween("length", length, 1, 61);
  const double right = std::cos(degrees * std::numbers::pi / 180);
  const double up = std::sin(degrees * std::numbers::pi / 180);
  return kernelOf((length * std::abs(right) + std::abs(up)) / 2,
                  (length * std::abs(up) + std::abs(right)) / 2, [=](double x, double y) {
                    return std::abs(x * right + y * up) <= length / 2 &&
                           std::abs(x * up - y * right) <= 0.5;
                  });
}

FlatPicture discKernel(double radius) {
  checkBetween("radius", radius, 0.5, 30);
  return kernelOf(radius, radius,
                  [=](double x, double y) { return x * x + y * y <= radius * radius; });
}

FlatPicture frequenciesOf(FrequencyPattern pattern, double share, Shape shape) {
  checkBetween("share", share, 0, 1);
  const std::vector<double> ranks = ranksOf(pattern, shape);
  std::vector<double> sorted = ranks;
  std::sort(sorted.begin(), sorted.end());
  const double last =
      sorted[static_cast<std::size_t>(share * static_cast<double>(sorted.size() - 1))];
  FlatPicture keep{shape, {}};
  for (const double rank : ranks) keep.pixels.push_back(rank <= last ? 1 : 0);
  return keep;
}

}  // namespace langevin::detail
