#include "langevin/operators/separable_filter.hpp"

#include <algorithm>
#include <array>
#include <span>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "langevin/operators/separable_filter.cpp"
#include <hwy/foreach_target.h>

#include "langevin/simd/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace langevin::detail::HWY_NAMESPACE {

/// out = Σₖ tapₖ · line(k), for k from −radius to radius.
template <class HalfTaps, class Line>
HWY_INLINE void weigh(const HalfTaps& taps, Line line, std::size_t count, float* out) {
  forEachVector<2>(count, [=](auto tag, std::size_t i) HWY_ATTR {
    auto sum = hn::Mul(hn::Set(tag, taps[0]), hn::LoadU(tag, line(0) + i));
    for (std::ptrdiff_t k = 1; k < std::ssize(taps); ++k) {
      const auto pair = hn::Add(hn::LoadU(tag, line(-k) + i), hn::LoadU(tag, line(k) + i));
      sum = hn::Add(sum, hn::Mul(hn::Set(tag, *(taps.begin() + k)), pair));
    }
    hn::StoreU(sum, tag, out + i);
  });
}

template <class HalfTaps>
HWY_INLINE void filterWith(const HalfTaps taps, const FilterStrip& strip) {
  const auto [in, width, rows, radius, sourceRows, sourceColumns, padded, out] = strip;
  const std::size_t stride = width + 2 * radius;
  for (std::size_t row = 0; row < rows; ++row) {
    float* to = padded + row * stride + radius;
    const std::size_t* source = sourceRows + row + radius;
    const auto step = static_cast<std::ptrdiff_t>(width);
    if (source[radius] - *(source - radius) == 2 * radius) {
      weigh(
          taps,
          [step, middle = in + *source * width](std::ptrdiff_t k) { return middle + k * step; },
          width, to);
    } else {
      weigh(
          taps, [source, &strip](std::ptrdiff_t k) { return strip.in + source[k] * strip.width; },
          width, to);
    }
  }
  for (float* row = padded; row < padded + rows * stride; row += stride) {
    for (std::size_t left = 0; left < radius; ++left) {
      const std::size_t right = radius + width + left;
      row[left] = row[radius + sourceColumns[left]];
      row[right] = row[radius + sourceColumns[right]];
    }
  }
  for (std::size_t row = 0; row < rows; ++row) {
    weigh(
        taps, [middle = padded + row * stride + radius](std::ptrdiff_t k) { return middle + k; },
        width, out + row * width);
  }
}

void filterStrip(std::span<const float> halfTaps, const FilterStrip& strip) {
  // The paper's blur, applied twice, has radius 4. At a fixed size its taps stay in registers.
  std::array<float, 5> fixedTaps{};
  if (halfTaps.size() != fixedTaps.size()) return filterWith(halfTaps, strip);
  std::copy_n(halfTaps.begin(), fixedTaps.size(), fixedTaps.begin());
  filterWith(fixedTaps, strip);
}

}  // namespace langevin::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace langevin::detail {
namespace {

/// Rows filtered together: few enough for L1, yet no row is read straight after it is written.
constexpr std::size_t stripRows = 8;

}  // namespace

HWY_EXPORT(filterStrip);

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

std::vector<std::size_t> foldedIndices(std::size_t length, std::size_t margin, Boundary boundary) {
  std::vector<std::size_t> indices(length + 2 * margin);
  auto position = -static_cast<std::ptrdiff_t>(margin);
  for (std::size_t& index : indices) index = foldIndex(position++, length, boundary);
  return indices;
}

SeparableFilter::SeparableFilter(Shape shape, const Taps& taps, Boundary boundary)
    : shape_(shape),
      boundary_(boundary),
      radius_(taps.size() / 2),
      halfTaps_(taps.begin() + static_cast<std::ptrdiff_t>(radius_), taps.end()),
      rows_(foldedIndices(shape.height, radius_, boundary)),
      columns_(foldedIndices(shape.width, radius_, boundary)),
      strip_(std::min(stripRows, shape.height) * columns_.size()) {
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
  for (std::size_t done = 0; done < rows; done += stripRows) {
    const FilterStrip strip{in,
                            shape_.width,
                            std::min(stripRows, rows - done),
                            radius_,
                            &rows_[first + done],
                            columns_.data(),
                            strip_.data(),
                            out + done * shape_.width};
    HWY_DYNAMIC_DISPATCH(filterStrip)(halfTaps_, strip);
  }
}

}  // namespace langevin::detail
#endif
