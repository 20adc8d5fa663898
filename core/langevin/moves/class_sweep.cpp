#include "langevin/moves/class_sweep.hpp"

#include <algorithm>

namespace langevin::detail {
namespace {

/// Whether two different pixels of some term would lie in one class.
bool sharesAClass(const FilterBank& bank, std::size_t classes, std::size_t stride) {
  for (const FilterGroup& group : bank.groups()) {
    std::vector<std::size_t> cells;
    for (const Filter& filter : group) {
      for (const Tap& tap : filter) cells.push_back(tap.down * stride + tap.right);
    }
    for (const std::size_t a : cells) {
      for (const std::size_t b : cells) {
        if (a > b && (a - b) % classes == 0) return true;
      }
    }
  }
  return false;
}

}  // namespace

ClassSweep::Layout ClassSweep::layoutFor(const FilterBank& bank) {
  std::size_t reach = 0;
  for (const Filter& filter : bank.filters()) {
    for (const Tap& tap : filter) reach = std::max({reach, tap.right, tap.down});
  }
  const std::size_t shortest = bank.shape().width + reach;
  for (std::size_t classes = 2;; ++classes) {
    for (std::size_t stride = shortest; stride < shortest + classes; ++stride) {
      if (!sharesAClass(bank, classes, stride)) return {classes, stride, reach * (stride + 1)};
    }
  }
}

template <class Use>
void ClassSweep::forEachValue(std::size_t channels, Use use) const {
  const auto [width, height] = shape_;
  const std::size_t step = classes();
  for (std::size_t row = 0; row < channels * height; ++row) {
    for (std::size_t first = 0; first < step; ++first) {
      std::size_t place =
          row / height * places() + placeOf(firstCell() + row % height * stride() + first);
      for (std::size_t i = row * width + first; i < (row + 1) * width; i += step) use(place++, i);
    }
  }
}

ClassSweep::ClassSweep(const FilterBank& bank, std::size_t groupSize)
    : shape_(bank.shape()),
      channels_(bank.channels()),
      groupSize_(groupSize),
      layout_(layoutFor(bank)),
      end_(layout_.margin + shape_.height * stride()),
      length_((end_ + layout_.margin) / classes() + 1),
      present_(classes() * length_) {
  forEachValue(1, [&](std::size_t place, std::size_t /*pixel*/) { present_[place] = 1; });
}

void ClassSweep::scatter(std::span<const float> planes, Buffer& cells) const {
  const std::size_t channels = planes.size() / shape_.pixels();
  cells.resize(std::max(cells.size(), channels * places()));
  forEachValue(channels, [out = cells.data(), in = planes.data()](
                             std::size_t place, std::size_t i) { out[place] = in[i]; });
}

void ClassSweep::gather(Batch planes) const {
  const auto [width, height] = shape_;
  if (classes() > 2) {
    return forEachValue(channels_, [out = planes.data(), in = values_.data()](
                                       std::size_t place, std::size_t i) { out[i] = in[place]; });
  }
  for (std::size_t row = 0; row < channels_ * height; ++row) {
    const float* cells = &values_[row / height * places()];
    const std::size_t cell = firstCell() + row % height * stride();
    interleave(cells + placeOf(cell), cells + placeOf(cell + 1),
               {planes.data() + row * width, width});
  }
}

void ClassSweep::shift(std::size_t channel, float amount) {
  if (values_.empty()) return;
  const Batch values(valuesOf(channel), places(), 1);
  assign(values, values + amount * asBatch(present_));
}

ConstBatch ClassSweep::run(ConstBatch x, Batch next, RandomStream& random, PixelMove move) {
  if (values_.empty()) scatter(x, values_);
  beginSweep(x, random, move);
  for (std::size_t first = firstCell(); first < firstCell() + classes(); ++first) {
    for (std::size_t cell = first; cell < end_; cell += classes() * groupSize_) {
      const std::size_t count = std::min(groupSize_, (end_ - cell + classes() - 1) / classes());
      for (std::size_t channel = 0; channel < channels_; ++channel)
        moveGroup({cell, count, channel}, random, move);
    }
  }
  gather(next);
  return next;
}

}  // namespace langevin::detail
