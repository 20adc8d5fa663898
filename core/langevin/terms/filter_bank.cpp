#include "langevin/terms/filter_bank.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "langevin/simd/arithmetic.hpp"

namespace langevin::detail {

FilterBank::FilterBank(Shape shape, std::size_t channels, std::vector<FilterGroup> groups)
    : shape_(shape), channels_(channels), groups_(std::move(groups)) {
  for (std::size_t group = 0; group < groups_.size(); ++group) {
    filters_.insert(filters_.end(), groups_[group].begin(), groups_[group].end());
    groupOfFilter_.resize(filters_.size(), group);
  }
}

double FilterBank::squaredNorm() const {
  double total = 0;
  for (const Filter& filter : filters_) {
    double sizes = 0;
    for (const Tap& tap : filter) sizes += std::abs(tap.value);
    total += sizes * sizes;
  }
  return total;
}

Shape FilterBank::roomOf(const Filter& filter) const {
  Shape room = shape_;
  for (const Tap& tap : filter) {
    if (tap.right >= shape_.width || tap.down >= shape_.height) return {};
    room = {std::min(room.width, shape_.width - tap.right),
            std::min(room.height, shape_.height - tap.down)};
  }
  return room;
}

std::size_t FilterBank::spanOf(const Filter& filter) const {
  const Shape room = roomOf(filter);
  return room.pixels() == 0 ? 0 : (room.height - 1) * shape_.width + room.width;
}

void FilterBank::apply(const float* x, float* out) const {
  for (std::size_t index = 0; index < filters_.size(); ++index) {
    const Filter& filter = filters_[index];
    if (spanOf(filter) == 0) continue;
    std::array<Term, maxTerms> terms;
    for (std::size_t k = 0; k < filter.size(); ++k)
      terms[k] = {filter[k].value, x + filter[k].down * shape_.width + filter[k].right};
    assignTerms({out + index * shape_.pixels(), spanOf(filter)}, {terms.data(), filter.size()});
  }
  clearWhereUnfit(out);
}

void FilterBank::clearWhereUnfit(float* responses) const {
  for (const Filter& filter : filters_) {
    const std::size_t span = spanOf(filter);
    for (std::size_t column = roomOf(filter).width; column < shape_.width; ++column) {
      for (std::size_t i = column; i < span; i += shape_.width) responses[i] = 0;
    }
    std::fill(responses + span, responses + shape_.pixels(), 0.0F);
    responses += shape_.pixels();
  }
}

void FilterBank::addAdjoint(const float* responses, float* out) const {
  for (const Filter& filter : filters_) {
    const ConstBatch plane(responses, spanOf(filter), 1);
    responses += shape_.pixels();
    if (plane.size() == 0) continue;
    for (const Tap& tap : filter) {
      const Batch shifted(out + tap.down * shape_.width + tap.right, plane.size(), 1);
      assign(shifted, shifted + tap.value * plane);
    }
  }
}

void FilterBank::applyToChannels(ConstBatch x, Buffer& out) const {
  out.resize(channels_ * responses());
  for (std::size_t channel = 0; channel < channels_; ++channel)
    apply(x.data() + channel * shape_.pixels(), &out[channel * responses()]);
}

void FilterBank::findLengths(std::span<const float> responses, Buffer& out) const {
  const std::size_t pixels = shape_.pixels();
  out.assign(terms(), 0);
  for (std::size_t plane = 0; plane * pixels < responses.size(); ++plane) {
    const float* values = &responses[plane * pixels];
    float* squares = &out[groupOfFilter_[plane % filters_.size()] * pixels];
    for (std::size_t i = 0; i < pixels; ++i) squares[i] += values[i] * values[i];
  }
  for (float& value : out) value = std::sqrt(value);
}

void FilterBank::scale(std::span<const float> factors, std::span<float> responses) const {
  const std::size_t pixels = shape_.pixels();
  for (std::size_t plane = 0; plane * pixels < responses.size(); ++plane) {
    float* values = &responses[plane * pixels];
    multiply(factors.subspan(groupOfFilter_[plane % filters_.size()] * pixels, pixels), values,
             values);
  }
}

}  // namespace langevin::detail
