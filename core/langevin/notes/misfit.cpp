#include "langevin/notes/misfit.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>

#include "langevin/notes/kernel_shift.hpp"
#include "langevin/notes/seen_noise.hpp"
#include "langevin/notes/sinogram.hpp"
#include "langevin/operators/fourier_mask.hpp"
#include "langevin/simd/arithmetic.hpp"
#include "langevin/support/checks.hpp"

namespace langevin::detail {
namespace {

/// The root mean square of the frequencies that the mask drops, if the noise cannot explain it.
/// They are 0 in a zero-filled scan, and as large as the noise if that was added afterwards.
std::optional<double> excessOutside(FourierMask mask, std::span<const float> planes, double noise) {
  const std::size_t pixels = mask.input().pixels();
  const std::size_t dropped = planes.size() / pixels * (pixels - mask.rank());
  if (dropped == 0) return std::nullopt;
  Buffer outside(planes.size());
  for (std::size_t first = 0; first < planes.size(); first += pixels)
    mask.apply(&planes[first], &outside[first]);
  assign(asBatch(outside), asBatch(planes) - asBatch(outside));
  const double meanSquare = innerProduct(outside, outside) / static_cast<double>(dropped);
  // This allows for a noise that is given a fifth too low, and for six standard errors of χ².
  const double allowed = 1.5 * (1 + 6 * std::sqrt(2 / static_cast<double>(dropped)));
  const double rounding = 16 * std::numeric_limits<float>::epsilon() * magnitudeOf(planes);
  if (meanSquare <= allowed * noise * noise + rounding * rounding) return std::nullopt;
  return std::sqrt(meanSquare);
}

/// Whether A only averages or picks values, so that Ax lies within any bounds that x does.
bool keepsBounds(const ImageModel& model) {
  return std::all_of(model.operators.begin(), model.operators.end(), [&](const ImageOperator& op) {
    // A mask writes zeros, which a later operator would average in.
    return std::holds_alternative<DownsampleOperator>(op) ||
           (std::holds_alternative<MaskOperator>(op) && &op == &model.operators.back());
  });
}

/// The share of the observed values that lie more than `margin` beyond a bound.
double shareBeyondBounds(const ImageModel& model, std::span<const float> planes, double margin) {
  const double lowest = model.lower.value_or(-HUGE_VAL) - margin;
  const double highest = model.upper.value_or(HUGE_VAL) + margin;
  const auto count = std::count_if(planes.begin(), planes.end(),
                                   [&](float y) { return y < lowest || y > highest; });
  return static_cast<double>(count) / static_cast<double>(planes.size());
}

/// The side of the largest square that is hidden throughout.
std::size_t widestHole(const LinearOperator& op) {
  const auto [width, height] = op.output();
  // For each column, the side of the largest such square that ends there in the last row.
  std::vector<std::size_t> sides(width + 1);
  std::size_t widest = 0;
  for (std::size_t row = 0; row < height; ++row) {
    std::size_t aboveLeft = 0;
    for (std::size_t column = 0; column < width; ++column) {
      const std::size_t above = sides[column + 1];
      sides[column + 1] =
          op.hides(row * width + column) ? 1 + std::min({above, aboveLeft, sides[column]}) : 0;
      widest = std::max(widest, sides[column + 1]);
      aboveLeft = above;
    }
  }
  return widest;
}

/// Whether a corner pixel could move by `size` and change the observation by less than the noise.
bool hasUnseenCorner(LinearOperator& op, double size, double noise) {
  const auto [width, height] = op.input();
  Buffer seen(op.output().pixels());
  for (const std::size_t corner :
       {std::size_t{0}, width - 1, width * (height - 1), width * height - 1}) {
    Buffer picture(width * height);
    picture[corner] = 1;
    op.apply(picture.data(), seen.data());
    if (size * std::sqrt(innerProduct(seen, seen)) < noise / 4) return true;
  }
  return false;
}

}  // namespace

Notes misfitsOf(const ImageModel& model, const LossInfo& loss, const PriorInfo& prior,
                LinearOperator& op, std::span<const float> planes) {
  Notes notes;
  const double share = shareBeyondBounds(model, planes, 6 * model.noise);
  // Other losses are chosen for their outliers. So those must be many, or on another scale
  // altogether.
  const double width = model.upper.value_or(HUGE_VAL) - model.lower.value_or(-HUGE_VAL);
  const bool isUnlikeOutliers = share > 0.3 || shareBeyondBounds(model, planes, 10 * width) > 0.01;
  if (share > 0.01 && (loss.isQuadratic || isUnlikeOutliers) && keepsBounds(model)) {
    notes.push_back(
        {NoteKind::Misfit,
         show(std::round(100 * share)) +
             "% of the observed values lie far outside the bounds, so the result "
             "presses against them. Check that the bounds are on the picture's scale."});
  }
  for (const ImageOperator& each : model.operators) {
    const auto* convolution = std::get_if<KernelOperator>(&each);
    if (!convolution || !looksShifted(convolution->kernel)) continue;
    notes.push_back({NoteKind::Misfit,
                     "The kernel looks shifted: its mass lies away from its middle pixel, so the "
                     "result will be displaced or garbled. Centre it. If its peak is in a corner, "
                     "as for an FFT, apply fftshift."});
  }
  if (notes.empty()) {
    if (const auto note = noteOnNoise(model, loss, prior, op, planes)) notes.push_back(*note);
  }
  // A corner has so few neighbours that a log prior alone gives it no mean.
  if (prior.logTail && !std::isfinite(width) && model.ridge == 0 && !op.keepsLengths() &&
      hasUnseenCorner(op, magnitudeOf(planes), model.noise)) {
    notes.push_back({NoteKind::Estimate,
                     "The data hardly see a corner of the picture. Under this prior its mean and "
                     "variance never settle, however long the run. Give a lower and an upper "
                     "bound, or use the quantiles there."});
  }
  if (const std::size_t side = widestHole(op); side >= 8) {
    notes.push_back(
        {NoteKind::Hole,
         "The mask has a hole at least " + std::to_string(side) +
             " pixels wide. Inside it the intervals rest on the prior alone, and often "
             "hold far less of the truth than they state. holeCoverage measures how much."});
  }
  if (model.operators.empty()) return notes;
  if (const auto* radon = std::get_if<RadonOperator>(&model.operators.back());
      radon && loss.isQuadratic) {
    if (const auto note = noteOnAxis(op.output(), planes, radon->angles, model.noise))
      notes.push_back(*note);
  }
  const auto* fourier = std::get_if<FourierOperator>(&model.operators.back());
  // The test below assumes Gaussian noise. Outliers have energy at every frequency.
  if (!fourier || !loss.isQuadratic) return notes;
  if (const auto size = excessOutside({"fourier", op.output(), *fourier}, planes, model.noise)) {
    notes.push_back(
        {NoteKind::Misfit,
         "The observation has energy outside the Fourier mask, " +
             show(std::round(10 * *size / model.noise) / 10) +
             " times the size of the noise, so the intervals cannot be trusted. The mask must be "
             "in the order of fft2, without fftshift. The picture must be the inverse FFT of the "
             "scan, with each missing frequency filled by the conjugate of its mirror image, and "
             "without abs(). If both hold, the noise is set too low."});
  }
  return notes;
}

}  // namespace langevin::detail
