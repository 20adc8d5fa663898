#include "langevin/statistics/noise_spectrum.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <numbers>

namespace langevin::detail {
namespace {

using Patch = std::array<double, patchSide * patchSide>;

/// The orthonormal cosine transform of each row, transposed. Done twice, it gives that of a patch.
Patch transformedRows(const Patch& patch) {
  static const Patch basis = [] {
    Patch waves{};
    for (std::size_t i = 0; i < waves.size(); ++i) {
      const std::size_t frequency = i / patchSide;
      const double phase =
          static_cast<double>(frequency * (2 * (i % patchSide) + 1)) / (2 * patchSide);
      waves[i] =
          std::sqrt((frequency == 0 ? 1.0 : 2.0) / patchSide) * std::cos(std::numbers::pi * phase);
    }
    return waves;
  }();
  Patch result{};
  for (std::size_t i = 0; i < result.size(); ++i) {
    for (std::size_t k = 0; k < patchSide; ++k)
      result[i] += basis[i / patchSide * patchSide + k] * patch[i % patchSide * patchSide + k];
  }
  return result;
}

/// The cosine transform of a patch, less that of the plane which has its two slowest waves. Smooth
/// shading would otherwise outweigh faint noise in the faster waves too.
Patch transformedWithoutSlope(const Patch& patch) {
  static const Patch ramp = [] {
    Patch rising{};
    for (std::size_t i = 0; i < rising.size(); ++i) rising[i] = static_cast<double>(i % patchSide);
    return transformedRows(transformedRows(rising));
  }();
  Patch result = transformedRows(transformedRows(patch));
  for (std::size_t k = 3; k < patchSide; k += 2) {
    result[k] -= ramp[k] / ramp[1] * result[1];
    result[k * patchSide] -= ramp[k] / ramp[1] * result[patchSide];
  }
  return result;
}

/// The mean squares of some of a patch's coefficients.
struct Energies {
  std::size_t corner = 0;
  /// Of all but the slowest waves. The patches are ranked by it.
  double roughness = 0;
  /// Coarse, middle and fine, for the brightness and for the colour.
  std::array<std::array<double, 3>, 2> bands{};
};

/// The lowest and the highest sum of the two frequencies in each band.
constexpr std::array<std::array<std::size_t, 2>, 3> bandLimits{{{3, 4}, {5, 7}, {10, 14}}};

/// Splits the coefficients like a chessboard of 2 × 2 squares. An edge or a bar has only odd or
/// only even frequencies, and this way it still shows in both halves.
std::size_t halfOf(std::size_t i) { return (i / patchSide / 2 + i % patchSide / 2) % 2; }

double meanSquareIn(const Patch& transformed, std::array<std::size_t, 2> limits, std::size_t half) {
  double total = 0;
  double count = 0;
  for (std::size_t i = 0; i < transformed.size(); ++i) {
    const std::size_t frequency = i / patchSide + i % patchSide;
    if (frequency < limits[0] || frequency > limits[1] || halfOf(i) != half) continue;
    total += transformed[i] * transformed[i];
    ++count;
  }
  return total / count;
}

/// Ranking patches by the coefficients that are then measured would pick those whose noise is low
/// by chance. So each half of the coefficients is measured on patches that the other half ranks.
using Halves = std::array<Energies, 2>;

Halves energiesAt(Shape shape, std::span<const float> rotated, std::size_t corner) {
  Halves halves{{{corner}, {corner}}};
  for (std::size_t plane = 0; plane * shape.pixels() < rotated.size(); ++plane) {
    Patch patch{};
    for (std::size_t i = 0; i < patch.size(); ++i)
      patch[i] =
          rotated[plane * shape.pixels() + corner + i / patchSide * shape.width + i % patchSide];
    patch = transformedWithoutSlope(patch);
    for (std::size_t half = 0; half < 2; ++half) {
      halves[half].roughness += meanSquareIn(patch, {2, 14}, 1 - half);
      for (std::size_t band = 0; band < bandLimits.size(); ++band)
        halves[half].bands[plane == 0 ? 0 : 1][band] +=
            meanSquareIn(patch, bandLimits[band], half) / (plane == 0 ? 1 : 2);
    }
  }
  return halves;
}

/// Where a picture is clipped to its least or its largest value, some of the noise is gone.
bool isClipped(Shape shape, std::span<const float> planes, std::size_t corner,
               std::array<float, 2> range) {
  int count = 0;
  for (std::size_t first = corner; first < planes.size(); first += shape.pixels()) {
    for (std::size_t i = 0; i < patchSide * patchSide; ++i) {
      const float value = planes[first + i / patchSide * shape.width + i % patchSide];
      count += value == range[0] || value == range[1] ? 1 : 0;
    }
  }
  return count > 3;
}

/// Up to about 2,500 patches, evenly spread. Clipped ones count only if there are few others.
std::vector<Halves> usablePatches(Shape shape, std::span<const float> planes) {
  std::array range{HUGE_VALF, -HUGE_VALF};
  for (const float value : planes) range = {std::min(range[0], value), std::max(range[1], value)};
  const double rounding = 4 * std::numeric_limits<float>::epsilon() * std::max(-range[0], range[1]);
  const std::vector<float> rotated = brightnessAndColour(shape, planes);
  // An odd stride meets the 8 × 8 blocks of a JPEG file at every offset.
  const std::size_t stride =
      static_cast<std::size_t>(std::sqrt(static_cast<double>(shape.pixels()) / 2500)) | 1U;
  std::vector<Halves> whole;
  std::vector<Halves> clipped;
  std::size_t noiseless = 0;
  for (std::size_t top = 0; top + patchSide <= shape.height; top += stride) {
    for (std::size_t left = 0; left + patchSide <= shape.width; left += stride) {
      const std::size_t corner = top * shape.width + left;
      const Halves halves = energiesAt(shape, rotated, corner);
      const double fine = halves[0].bands[0][2];
      if (std::isnan(fine)) continue;
      if (fine <= rounding * rounding) {
        ++noiseless;
      } else {
        (isClipped(shape, planes, corner, range) ? clipped : whole).push_back(halves);
      }
    }
  }
  if (whole.size() < clipped.size() / 10) whole.insert(whole.end(), clipped.begin(), clipped.end());
  // In a picture without noise, the few patches that are left show edges and stray pixels.
  if (whole.size() < noiseless / 3) return {};
  return whole;
}

}  // namespace

std::vector<float> brightnessAndColour(Shape shape, std::span<const float> planes) {
  std::vector<float> rotated(planes.begin(), planes.end());
  const std::size_t pixels = shape.pixels();
  for (std::size_t i = 0; planes.size() > pixels && i < pixels; ++i) {
    const float red = planes[i];
    const float green = planes[pixels + i];
    const float blue = planes[2 * pixels + i];
    rotated[i] = (red + green + blue) / std::sqrt(3.0F);
    rotated[pixels + i] = (red - blue) / std::sqrt(2.0F);
    rotated[2 * pixels + i] = (red - 2 * green + blue) / std::sqrt(6.0F);
  }
  return rotated;
}

std::optional<NoiseSpectrum> noiseSpectrum(Shape shape, std::span<const float> planes) {
  std::vector<Halves> patches = usablePatches(shape, planes);
  if (patches.size() < 9) return std::nullopt;
  std::array<std::array<double, 3>, 2> sums{};
  std::vector<std::size_t> corners;
  for (std::size_t half = 0; half < 2; ++half) {
    std::sort(patches.begin(), patches.end(), [=](const Halves& a, const Halves& b) {
      return a[half].roughness < b[half].roughness;
    });
    // Of patches that hold nothing but noise, this keeps about half.
    const double roughest = 1.7 * patches[patches.size() / 12][half].roughness;
    const auto end = std::find_if(patches.begin(), patches.end(), [=](const Halves& patch) {
      return patch[half].roughness > roughest;
    });
    const auto count = static_cast<double>(end - patches.begin());
    for (auto patch = patches.begin(); patch != end; ++patch) {
      corners.push_back((*patch)[half].corner);
      for (std::size_t i = 0; i < 6; ++i)
        sums[i / 3][i % 3] += (*patch)[half].bands[i / 3][i % 3] / (2 * count);
    }
  }
  const auto bandsOf = [](const std::array<double, 3>& squares) {
    return NoiseBands{std::sqrt(squares[0]), std::sqrt(squares[1]), std::sqrt(squares[2])};
  };
  const bool hasColour = planes.size() > shape.pixels();
  return NoiseSpectrum{bandsOf(sums[0]), hasColour ? std::optional(bandsOf(sums[1])) : std::nullopt,
                       std::move(corners)};
}

}  // namespace langevin::detail
