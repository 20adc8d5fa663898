#include "langevin/potentials/separable_filter.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <span>

#include "langevin/support/checks.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "langevin/potentials/separable_filter.cpp"
#include <hwy/foreach_target.h>

#include "langevin/simd/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace langevin::detail::HWY_NAMESPACE {

template <class HalfTaps, class Lines>
HWY_INLINE void weighWith(HalfTaps taps, Lines lines, std::size_t count, float* out) {
  forEachVector(count, [=](auto tag, std::size_t i) HWY_ATTR {
    const std::size_t middle = taps.size() - 1;
    auto sum = hn::Mul(hn::Set(tag, taps[0]), hn::LoadU(tag, lines[middle] + i));
    for (std::size_t k = 1; k <= middle; ++k) {
      const auto pair =
          hn::Add(hn::LoadU(tag, lines[middle - k] + i), hn::LoadU(tag, lines[middle + k] + i));
      sum = hn::Add(sum, hn::Mul(hn::Set(tag, taps[k]), pair));
    }
    hn::StoreU(sum, tag, out + i);
  });
}

/// out = Σₖ tapₖ · lineₖ
void weighLines(std::span<const float> halfTaps, const float* const* lines, std::size_t count,
                float* out) {
  // The paper's blur, applied twice, has radius 4. At a fixed size its taps stay in registers.
  constexpr std::size_t radius = 4;
  if (halfTaps.size() != radius + 1) return weighWith(halfTaps, lines, count, out);
  std::array<float, radius + 1> fixedTaps{};
  std::array<const float*, 2 * radius + 1> fixedLines{};
  std::copy_n(halfTaps.begin(), fixedTaps.size(), fixedTaps.begin());
  std::copy_n(lines, fixedLines.size(), fixedLines.begin());
  weighWith(fixedTaps, fixedLines, count, out);
}

}  // namespace langevin::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace langevin::detail {
namespace {

constexpr std::int64_t maxBlurSize = 99;
/// Rows filtered together: few enough for L1, yet no row is read straight after it is written.
constexpr std::size_t stripRows = 8;

std::vector<std::size_t> foldedIndices(std::size_t length, std::size_t margin, Boundary boundary) {
  std::vector<std::size_t> indices(length + 2 * margin);
  auto position = -static_cast<std::ptrdiff_t>(margin);
  for (std::size_t& index : indices) index = foldIndex(position++, length, boundary);
  return indices;
}

}  // namespace

HWY_EXPORT(weighLines);

Taps gaussianTaps(const Blur& blur) {
  if (blur.size < 1 || blur.size > maxBlurSize || blur.size % 2 == 0) {
    refuse("model.blur.size", "an odd number from 1 to " + std::to_string(maxBlurSize),
           std::to_string(blur.size));
  }
  checkPositive("model.blur.sigma", blur.sigma);

  Taps taps;
  for (std::int64_t offset = -blur.size / 2; offset <= blur.size / 2; ++offset) {
    const double distance = static_cast<double>(offset) / blur.sigma;
    // Rounding to float hides the last bit of exp, on which maths libraries differ.
    taps.push_back(static_cast<float>(std::exp(-distance * distance / 2)));
  }
  const double total = std::accumulate(taps.begin(), taps.end(), 0.0);
  for (double& tap : taps) tap /= total;
  return taps;
}

Taps appliedTwice(const Taps& taps) {
  Taps twice(2 * taps.size() - 1);
  for (std::size_t i = 0; i < taps.size(); ++i) {
    for (std::size_t j = 0; j < taps.size(); ++j) twice[i + j] += taps[i] * taps[j];
  }
  return twice;
}

std::size_t foldIndex(std::ptrdiff_t position, std::size_t length, Boundary boundary) {
  const auto period =
      static_cast<std::ptrdiff_t>(boundary == Boundary::Periodic ? length : 2 * length);
  const auto phase = static_cast<std::size_t>((position % period + period) % period);
  return phase < length ? phase : 2 * length - 1 - phase;
}

SeparableFilter::SeparableFilter(Shape shape, const Taps& taps, Boundary boundary)
    : shape_(shape),
      boundary_(boundary),
      radius_(taps.size() / 2),
      halfTaps_(taps.begin() + static_cast<std::ptrdiff_t>(radius_), taps.end()),
      rows_(foldedIndices(shape.height, radius_, boundary)),
      columns_(foldedIndices(shape.width, radius_, boundary)),
      strip_(std::min(stripRows, shape.height) * columns_.size()),
      lines_(taps.size()) {
  // Taps this small change nothing, and their subnormal products are slow.
  while (halfTaps_.back() < 1e-20F) halfTaps_.pop_back();
}

Buffer SeparableFilter::diagonal(std::size_t length) const {
  Buffer weights(length);
  const auto reach = static_cast<std::ptrdiff_t>(halfTaps_.size()) - 1;
  for (std::size_t i = 0; i < length; ++i) {
    for (std::ptrdiff_t offset = -reach; offset <= reach; ++offset) {
      if (foldIndex(static_cast<std::ptrdiff_t>(i) + offset, length, boundary_) != i) continue;
      weights[i] += halfTaps_[static_cast<std::size_t>(std::abs(offset))];
    }
  }
  return weights;
}

void SeparableFilter::applyToRows(const float* in, std::size_t first, std::size_t rows,
                                  float* out) {
  const std::size_t width = shape_.width;
  const std::size_t unused = radius_ + 1 - halfTaps_.size();
  const auto weigh = [&](float* to) {
    HWY_DYNAMIC_DISPATCH(weighLines)(halfTaps_, lines_.data() + unused, width, to);
  };

  for (std::size_t top = first; top < first + rows; top += stripRows) {
    const std::size_t count = std::min(stripRows, first + rows - top);
    for (std::size_t row = 0; row < count; ++row) {
      float* padded = &strip_[row * columns_.size()];
      for (std::size_t k = 0; k < lines_.size(); ++k) lines_[k] = in + rows_[top + row + k] * width;
      weigh(padded + radius_);
      for (std::size_t left = 0; left < radius_; ++left) {
        const std::size_t right = radius_ + width + left;
        padded[left] = padded[radius_ + columns_[left]];
        padded[right] = padded[radius_ + columns_[right]];
      }
    }
    for (std::size_t row = 0; row < count; ++row) {
      for (std::size_t k = 0; k < lines_.size(); ++k)
        lines_[k] = &strip_[row * columns_.size() + k];
      weigh(out + (top - first + row) * width);
    }
  }
}

}  // namespace langevin::detail
#endif
