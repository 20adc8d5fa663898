#include "langevin/operators/fourier_mask.hpp"

#include <array>
#include <cstring>

#include "langevin/simd/arithmetic.hpp"
#include "langevin/simd/fft_stages.hpp"

namespace langevin::detail {
namespace {

/// Strips are padded to whole vectors, which for a longer and thinner picture takes too much
/// memory.
constexpr std::int64_t longestFourierSide = 16'384;

std::size_t roundedUp(std::size_t count, std::size_t unit) {
  return (count + unit - 1) / unit * unit;
}

std::size_t checkedSide(const std::string& field, std::size_t side) {
  return checkCount(field, static_cast<std::int64_t>(side), 1, longestFourierSide);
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

FourierMask::FourierMask(const std::string& field, Shape shape, const Settings& own)
    : LinearOperator(shape, shape),
      down_(checkedSide(field + ".keep.height", shape.height)),
      across_(checkedSide(field + ".keep.width", shape.width)),
      rows_(shape.height / 2 + 1),
      stride_(roundedUp(shape.width, 2 * lanes) + lanes),
      spectrum_(2 * stride_ * roundedUp(rows_, lanes)),
      gains_(shape.width * roundedUp(rows_, lanes)) {
  const Buffer keep = checkedMarks(field + ".keep", own.keep, shape);
  const auto [width, height] = shape;
  for (std::size_t row = 0; row < height; ++row) {
    for (std::size_t column = 0; column < width; ++column) {
      const std::size_t mirror = (height - row) % height * width + (width - column) % width;
      if (keep[row * width + column] == 0 && keep[mirror] == 0) continue;
      ++rank_;
      // Separating the transforms of two columns doubles both, hence the factor ½.
      if (row < rows_)
        gains_[(row / lanes * width + column) * lanes + row % lanes] =
            0.5F / static_cast<float>(shape.pixels());
    }
  }
}

Sequences FourierMask::spectrumAt(std::size_t row, std::size_t column) {
  float* re = &spectrum_[2 * row * stride_ + column];
  return {re, re + stride_};
}

void FourierMask::apply(const float* x, float* out) {
  const std::size_t width = input().width;
  for (std::size_t first = 0; first < width; first += 2 * lanes) transformColumns(x, first);
  for (std::size_t first = 0; first < rows_; first += lanes) filterRows(first);
  for (std::size_t first = 0; first < width; first += 2 * lanes) restoreColumns(first, out);
}

void FourierMask::transformColumns(const float* x, std::size_t first) {
  const auto [width, height] = input();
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

void FourierMask::filterRows(std::size_t first) {
  const std::size_t width = input().width;
  const auto [re, im] = across_.values();
  const Sequences rows = spectrumAt(first, 0);
  const std::size_t columns = roundedUp(width, 4);
  transpose({rows.re, 2 * stride_}, lanes, columns, {re, lanes});
  transpose({rows.im, 2 * stride_}, lanes, columns, {im, lanes});
  across_.transform();
  for (float* part : {re, im}) multiply({&gains_[first * width], width * lanes}, part, part);
  across_.transformBack();
  transpose({re, lanes}, columns, lanes, {rows.re, 2 * stride_});
  transpose({im, lanes}, columns, lanes, {rows.im, 2 * stride_});
}

void FourierMask::restoreColumns(std::size_t first, float* out) {
  const auto [width, height] = input();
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
