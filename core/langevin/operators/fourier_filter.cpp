#include "langevin/operators/fourier_filter.hpp"

#include <array>
#include <cstring>

#include "langevin/simd/arithmetic.hpp"
#include "langevin/simd/fft_stages.hpp"

namespace langevin::detail {
namespace {

std::size_t roundedUp(std::size_t count, std::size_t unit) {
  return (count + unit - 1) / unit * unit;
}

using Lanes = std::array<float, Sequences::lanes>;

/// Copies up to one vector's worth of values.
void copyLanes(const float* from, std::size_t count, float* to) {
  if (count >= Sequences::lanes) {
    std::memcpy(to, from, sizeof(Lanes));
  } else {
    std::copy_n(from, count, to);
  }
}

void addAndSubtract(const float* a, const float* b, float* sum, float* gap) {
  Lanes sums;
  Lanes gaps;
  for (std::size_t j = 0; j < sums.size(); ++j) {
    sums[j] = a[j] + b[j];
    gaps[j] = a[j] - b[j];
  }
  std::memcpy(sum, sums.data(), sizeof(Lanes));
  std::memcpy(gap, gaps.data(), sizeof(Lanes));
}

}  // namespace

FourierFilter::FourierFilter(Shape shape)
    : shape_(shape),
      down_(shape.height),
      across_(shape.width),
      rows_(shape.height / 2 + 1),
      stride_(roundedUp(shape.width, 2 * lanes) + lanes),
      spectrum_(2 * stride_ * roundedUp(rows_, lanes)),
      factors_(shape.width * roundedUp(rows_, lanes)) {}

void FourierFilter::setGains(std::span<const float> gains) {
  // Separating the transforms of two columns doubles both, hence the factor ½.
  assign(asBatch(factors_), 0.5F / static_cast<float>(shape_.pixels()) * asBatch(gains));
}

Buffer FourierFilter::gainsOf(const std::function<void(const float* x, float* out)>& map) {
  const auto [width, height] = shape_;
  Buffer impulse(shape_.pixels());
  Buffer response(impulse.size());
  impulse[height / 2 * width + width / 2] = 1;
  map(impulse.data(), response.data());
  // The middle pixel moves to the origin.
  std::rotate(response.data(), &response[height / 2 * width], response.data() + response.size());
  for (float* row = response.data(); row != response.data() + response.size(); row += width)
    std::rotate(row, row + width / 2, row + width);

  Buffer gains(places());
  for (std::size_t first = 0; first < width; first += 2 * lanes)
    transformColumns(response.data(), first);
  for (std::size_t first = 0; first < rows_; first += lanes) {
    transformRows(first);
    assign(Batch(&gains[first * width], width * lanes, 1),
           0.5 * ConstBatch(across_.values().re, width * lanes, 1));
  }
  return gains;
}

Sequences FourierFilter::spectrumAt(std::size_t row, std::size_t column) {
  float* re = &spectrum_[2 * row * stride_ + column];
  return {re, re + stride_};
}

void FourierFilter::apply(const float* x, float* out) {
  const std::size_t width = shape_.width;
  for (std::size_t first = 0; first < width; first += 2 * lanes) transformColumns(x, first);
  for (std::size_t first = 0; first < rows_; first += lanes) filterRows(first);
  for (std::size_t first = 0; first < width; first += 2 * lanes) restoreColumns(first, out);
}

void FourierFilter::transformColumns(const float* x, std::size_t first) {
  const auto [width, height] = shape_;
  const auto [re, im] = down_.values();
  const std::size_t left = width - first;
  if (left < 2 * lanes) {
    for (float* part : {re, im}) std::fill_n(part, height * lanes, 0.0F);
  }
  for (std::size_t row = 0; row < height; ++row) {
    copyLanes(x + row * width + first, left, re + row * lanes);
    if (left > lanes) copyLanes(x + row * width + first + lanes, left - lanes, im + row * lanes);
  }
  down_.transform();
  // For z = a + ib with real a and b: 2A(k) = Z(k) + Z(−k)*, and 2iB(k) = Z(k) − Z(−k)*.
  for (std::size_t row = 0; row < rows_; ++row) {
    const std::size_t here = row * lanes;
    const std::size_t there = (height - row) % height * lanes;
    const Sequences to = spectrumAt(row, first);
    addAndSubtract(re + there, re + here, to.re, to.im + lanes);
    addAndSubtract(im + here, im + there, to.re + lanes, to.im);
  }
}

void FourierFilter::transformRows(std::size_t first) {
  const auto [re, im] = across_.values();
  const Sequences rows = spectrumAt(first, 0);
  const std::size_t columns = roundedUp(shape_.width, 4);
  transpose({rows.re, 2 * stride_}, lanes, columns, {re, lanes});
  transpose({rows.im, 2 * stride_}, lanes, columns, {im, lanes});
  across_.transform();
}

void FourierFilter::filterRows(std::size_t first) {
  const std::size_t width = shape_.width;
  const auto [re, im] = across_.values();
  const Sequences rows = spectrumAt(first, 0);
  const std::size_t columns = roundedUp(width, 4);
  transformRows(first);
  for (float* part : {re, im}) multiply({&factors_[first * width], width * lanes}, part, part);
  across_.transformBack();
  transpose({re, lanes}, columns, lanes, {rows.re, 2 * stride_});
  transpose({im, lanes}, columns, lanes, {rows.im, 2 * stride_});
}

void FourierFilter::restoreColumns(std::size_t first, float* out) {
  const auto [width, height] = shape_;
  const auto [re, im] = down_.values();
  // Z(k) = A(k) + iB(k), and Z(−k) = A(k)* + iB(k)*.
  for (std::size_t row = 0; row < rows_; ++row) {
    const std::size_t here = row * lanes;
    const std::size_t there = (height - row) % height * lanes;
    const Sequences from = spectrumAt(row, first);
    addAndSubtract(from.re, from.im + lanes, re + there, re + here);
    addAndSubtract(from.re + lanes, from.im, im + here, im + there);
  }
  down_.transformBack();
  const std::size_t left = width - first;
  for (std::size_t row = 0; row < height; ++row) {
    copyLanes(re + row * lanes, left, out + row * width + first);
    if (left > lanes) copyLanes(im + row * lanes, left - lanes, out + row * width + first + lanes);
  }
}

}  // namespace langevin::detail
