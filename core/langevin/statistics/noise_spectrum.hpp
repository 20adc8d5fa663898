#pragma once

#include <optional>
#include <span>
#include <vector>

#include "langevin/support/picture_view.hpp"

namespace langevin::detail {

inline constexpr std::size_t patchSide = 8;

/// Standard deviations in three bands of the cosine transform of 8 × 8 patches. Their waves are
/// about 6, 3.5 and 2 pixels long. Independent noise has the same level in all three.
struct NoiseBands {
  double coarse = 0;
  double middle = 0;
  double fine = 0;
};

/// For colour, the channels are rotated into their brightness and two colour differences, which
/// leaves independent noise as it is.
struct NoiseSpectrum {
  NoiseBands brightness;
  std::optional<NoiseBands> colour;
  /// The upper left pixel of each patch that was measured.
  std::vector<std::size_t> corners;
};

/// Rotates three channels, one after another, in that way. It leaves one channel as it is.
std::vector<float> brightnessAndColour(Shape shape, std::span<const float> planes);

/// The spectrum of a picture's flattest patches, where it shows little but noise (after Ponomarenko
/// and others, 2007). Patches with a NaN are left out. It is empty if too few patches show noise.
std::optional<NoiseSpectrum> noiseSpectrum(Shape shape, std::span<const float> planes);

}  // namespace langevin::detail
