#include "langevin/notes/seen_noise.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <numeric>

#include "langevin/notes/stop_band.hpp"
#include "langevin/statistics/noise_spectrum.hpp"
#include "langevin/support/checks.hpp"

namespace langevin::detail {
namespace {

bool isEven(const NoiseBands& bands) { return bands.middle < 1.25 * bands.fine; }

/// Texture fades towards the fine scales by about equal factors. Shared noise keeps its level, and
/// then falls off.
bool fallsOff(const NoiseBands& bands) {
  return bands.middle / bands.fine > std::max(std::pow(bands.coarse / bands.middle, 1.35), 1.28);
}

/// JPEG and demosaicing leave hardly any fine noise in the colour.
bool lacksColourNoise(const NoiseBands& brightness, const NoiseBands& colour) {
  constexpr double roundingTo8Bits = 0.0025;
  const bool isFarWeaker = brightness.fine > 2 * colour.fine;
  return colour.middle > 2 * colour.fine ||
         (isFarWeaker && (isEven(brightness) || colour.fine < roundingTo8Bits));
}

double overAllChannels(double brightness, double colour) {
  return std::sqrt((brightness * brightness + 2 * colour * colour) / 3);
}

/// The picture's texture lies mostly in its brightness, so where that is higher, the colour tells.
double whiteLevel(double brightness, std::optional<double> colour) {
  if (!colour) return brightness;
  return brightness > 1.15 * *colour ? *colour : overAllChannels(brightness, *colour);
}

std::vector<float> withHiddenAsNan(const LinearOperator& op, std::span<const float> planes) {
  std::vector<float> values(planes.begin(), planes.end());
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (op.hides(i % op.output().pixels())) values[i] = std::nanf("");
  }
  return values;
}

/// The share of the values that stand far above or far below their neighbours, which agree with
/// each other. Noise does not do that, and nor does a thin line.
double shareOfSpikes(Shape shape, std::span<const float> planes) {
  std::vector<float> steps;
  std::array range{HUGE_VALF, -HUGE_VALF};
  for (std::size_t i = 1; i < planes.size(); ++i) {
    if (const float step = std::abs(planes[i] - planes[i - 1]); !std::isnan(step))
      steps.push_back(step);
    range = {std::min(range[0], planes[i]), std::max(range[1], planes[i])};
  }
  if (steps.empty()) return 0;
  const auto middle = steps.begin() + std::ssize(steps) / 2;
  std::nth_element(steps.begin(), middle, steps.end());
  const float far = std::max(4 * *middle, (range[1] - range[0]) / 5);

  const std::size_t width = shape.width;
  double spikes = 0;
  for (std::size_t i = width + 1; i + width + 1 < planes.size(); ++i) {
    // Most values are ruled out by their nearest neighbours alone.
    if (!(std::abs(planes[i] - planes[i - 1]) > far || std::abs(planes[i] - planes[i + 1]) > far))
      continue;
    std::array around{planes[i - width - 1], planes[i - width],    planes[i - width + 1],
                      planes[i - 1],         planes[i + 1],        planes[i + width - 1],
                      planes[i + width],     planes[i + width + 1]};
    if (std::isnan(std::accumulate(around.begin(), around.end(), 0.0F))) continue;
    std::sort(around.begin(), around.end());
    const float gap = std::max(planes[i] - around[6], around[1] - planes[i]);
    spikes += gap > std::max(far, 2 * (around[6] - around[1])) ? 1 : 0;
  }
  return spikes / static_cast<double>(planes.size());
}

std::string twoDigits(double value) {
  const double unit = std::pow(10, std::floor(std::log10(value)) - 1);
  return show(std::round(value / unit) * unit);
}

bool hasEqualChannels(Shape shape, std::span<const float> planes) {
  const std::span<const float> later = planes.subspan(shape.pixels());
  return !later.empty() && std::equal(later.begin(), later.end(), planes.begin());
}

Note noteOnSharing(double seen, double inModel, bool isGrey) {
  if (isGrey) {
    return {NoteKind::Misfit,
            "The three colour channels are equal, noise included, but the model takes their noise "
            "as independent. Use the picture in grey."};
  }
  const std::string finding =
      "Neighbouring pixels share their noise, as after JPEG or demosaicing, but the model takes it "
      "as independent. ";
  return {NoteKind::Misfit,
          finding + (inModel < 0.8 * seen
                         ? "So much of it is kept as detail, and the intervals are far too "
                           "narrow. Set the noise to " +
                               twoDigits(seen) + ", which is its level where it is strongest."
                         : "The model's noise is large enough to cover it, so the answer is "
                           "useful, but the intervals are only rough.")};
}

/// Anscombe's transform turns the scatter of counts into noise with the standard deviation 1.
std::optional<Note> noteOnCounts(const ImageModel& model, LinearOperator& op,
                                 std::span<const float> planes) {
  std::vector<float> levelled(planes.begin(), planes.end());
  for (float& y : levelled) y = static_cast<float>(2 * std::sqrt(y / model.noise + 3.0 / 8));
  const std::optional<SeenNoise> seen = seenNoise(model, op, levelled);
  if (!seen || !seen->isCertain || seen->noise < 1.4) return std::nullopt;
  return Note{NoteKind::Misfit,
              "The values scatter " + twoDigits(seen->noise) +
                  " times as much as counts do, so the intervals are too narrow. The noise is the "
                  "value of one count, and the scatter suggests about " +
                  twoDigits(model.noise * seen->noise * seen->noise) + "."};
}

}  // namespace

bool looksLikeAPicture(const ImageModel& model) {
  return std::all_of(model.operators.begin(), model.operators.end(), [](const ImageOperator& op) {
    return std::holds_alternative<KernelOperator>(op) || std::holds_alternative<MaskOperator>(op) ||
           std::holds_alternative<DownsampleOperator>(op);
  });
}

std::optional<SeenNoise> seenNoise(const ImageModel& model, LinearOperator& op,
                                   std::span<const float> planes) {
  const Shape shape = op.output();
  const std::vector<float> values = withHiddenAsNan(op, planes);
  const std::optional<NoiseSpectrum> spectrum = noiseSpectrum(shape, values);
  if (!spectrum) return std::nullopt;
  const auto& [brightness, colour, corners] = *spectrum;
  const SeenNoise shared{
      .noise = colour ? overAllChannels(brightness.coarse, colour->coarse) : brightness.coarse,
      .isIndependent = false};
  const double level =
      whiteLevel(brightness.fine, colour ? std::optional(colour->fine) : std::nullopt);

  const bool isBlurred =
      model.blur ||
      std::any_of(model.operators.begin(), model.operators.end(),
                  [](const auto& each) { return std::holds_alternative<KernelOperator>(each); });
  // A blurred picture falls off by itself, so there only an even stretch before the fall counts.
  const bool mayBeBlur = isBlurred && brightness.coarse > 1.5 * brightness.middle;
  if (!mayBeBlur && (colour ? lacksColourNoise(brightness, *colour) : fallsOff(brightness)))
    return shared;
  if (!isBlurred) return SeenNoise{level, true, isEven(colour.value_or(brightness))};

  const std::vector<double> levels =
      stopBandLevels(op, brightnessAndColour(shape, values), corners);
  const std::optional<double> ofColour =
      colour ? std::optional(std::hypot(levels[1], levels[2]) / std::sqrt(2.0)) : std::nullopt;
  const double stopped = whiteLevel(levels[0], ofColour);
  // The fine band gives the more precise figure, unless the picture shows in it.
  return SeenNoise{level < 1.1 * stopped ? level : stopped, true, isEven(brightness)};
}

std::optional<Note> noteOnNoise(const ImageModel& model, const LossInfo& loss,
                                const PriorInfo& prior, LinearOperator& op,
                                std::span<const float> planes) {
  // In a smaller picture, chance and detail would pass for these.
  const Shape shape = op.output();
  if (!looksLikeAPicture(model) || std::min(shape.width, shape.height) < 24) return std::nullopt;
  if (loss.needsPositive) return noteOnCounts(model, op, planes);
  if (const double share = shareOfSpikes(shape, withHiddenAsNan(op, planes)); share > 0.004) {
    if (loss.isRobust && !prior.logTail) return std::nullopt;
    return Note{NoteKind::Misfit,
                twoDigits(100 * share) +
                    "% of the observed values are lone outliers, as from dead pixels or salt and "
                    "pepper. " +
                    (loss.isRobust ? "A log prior" : "The squared loss") +
                    " takes them for detail, so its intervals cannot be trusted. Try the absolute "
                    "loss with the TV prior."};
  }
  const std::optional<SeenNoise> seen = seenNoise(model, op, planes);
  // Noise that is faint beside the model's does no harm, whatever its kind.
  if (!seen || seen->noise < model.noise / 2) return std::nullopt;
  if (!seen->isIndependent)
    return noteOnSharing(seen->noise, model.noise, hasEqualChannels(shape, planes));
  // Laplace noise has a standard deviation of √2 times its scale.
  const double ratio = loss.isQuadratic ? 1 : std::numbers::sqrt2;
  if (!seen->isCertain || seen->noise < 1.4 * ratio * model.noise) return std::nullopt;
  const std::string level = twoDigits(seen->noise / ratio);
  return Note{NoteKind::Misfit, "The picture shows noise of about " + level +
                                    ", but the model assumes " + show(model.noise) +
                                    ", so its intervals are too narrow. Set the noise to " + level +
                                    "."};
}

}  // namespace langevin::detail
