#include "langevin/simd/fft.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numbers>

#include "langevin/simd/fft_stages.hpp"

namespace langevin::detail {
namespace {

/// exp(−2πi · part/whole). Rounding to float hides the last bit, on which maths libraries differ.
Fft::Twiddle twiddleOf(std::uint64_t part, std::uint64_t whole) {
  const double angle =
      -2 * std::numbers::pi * static_cast<double>(part % whole) / static_cast<double>(whole);
  return {static_cast<float>(std::cos(angle)), static_cast<float>(std::sin(angle))};
}

/// The least 2ᵏ, 3 · 2ᵏ or 5 · 2ᵏ that is no less than `least`.
std::size_t goodLength(std::size_t least) {
  std::size_t best = 2 * least;
  for (std::size_t length : {1U, 3U, 5U}) {
    while (length < least) length *= 2;
    best = std::min(best, length);
  }
  return best;
}

}  // namespace

Fft::Fft(std::size_t length) : length_(length), values_(2 * (length + 3) * Sequences::lanes) {
  std::size_t rest = length;
  for (; rest % 4 == 0; rest /= 4) radices_.push_back(4);
  for (std::size_t radix = 2; radix <= largestRadix; ++radix) {
    for (; rest % radix == 0; rest /= radix) radices_.push_back(radix);
  }
  if (rest > 1) {
    prepareConvolution();
    return;
  }
  spare_ = values_;
  for (std::size_t k = 0; k < length; ++k) twiddles_.push_back(twiddleOf(k, length));
}

void Fft::prepareConvolution() {
  const std::size_t longer = goodLength(2 * length_ - 1);
  longer_ = std::make_unique<Fft>(longer);
  const auto [re, im] = longer_->values();
  for (std::size_t k = 0; k < length_; ++k) {
    const Twiddle twiddle = twiddles_.emplace_back(twiddleOf(std::uint64_t{k} * k, 2 * length_));
    for (const std::size_t place : {k, (longer - k) % longer}) {
      re[place * Sequences::lanes] = twiddle.re / static_cast<float>(longer);
      im[place * Sequences::lanes] = -twiddle.im / static_cast<float>(longer);
    }
  }
  longer_->transform();
  for (std::size_t k = 0; k < longer; ++k)
    filter_.push_back({re[k * Sequences::lanes], im[k * Sequences::lanes]});
}

void Fft::run(Sequences data) {
  if (longer_) return runByConvolution(data);
  Sequences from = data;
  Sequences to = sequencesIn(spare_);
  std::size_t done = 1;
  for (const std::size_t radix : radices_) {
    // The last stage writes each group where it read it, so it can end in `data` either way.
    if (done * radix == length_) to = data;
    runFftStage({radix, done, twiddles_}, from, to);
    std::swap(from, to);
    done *= radix;
  }
}

void Fft::runByConvolution(Sequences data) {
  const Sequences padded = longer_->values();
  multiplyEach(twiddles_, data, padded);
  for (float* part : {padded.re, padded.im})
    std::fill(part + length_ * Sequences::lanes, part + filter_.size() * Sequences::lanes, 0.0F);
  longer_->transform();
  multiplyEach(filter_, padded, padded);
  longer_->transformBack();
  multiplyEach(twiddles_, padded, data);
}

}  // namespace langevin::detail
