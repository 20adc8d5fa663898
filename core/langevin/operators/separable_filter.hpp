#pragma once

#include <cstddef>
#include <vector>

#include "langevin/image_enums.hpp"
#include "langevin/simd/batch.hpp"
#include "langevin/support/picture_view.hpp"

namespace langevin::detail {

/// An odd number of taps, symmetric about the middle one.
using Taps = std::vector<double>;

/// The taps of filtering twice. Under either boundary k is a symmetric matrix, so this is kᵀk.
Taps appliedTwice(const Taps& taps);

/// The pixel that `position` stands for on an axis of `length` pixels, continued without end.
std::size_t foldIndex(std::ptrdiff_t position, std::size_t length, Boundary boundary);

/// `foldIndex` of every position, with `margin` more positions on either side.
std::vector<std::size_t> foldedIndices(std::size_t length, std::size_t margin, Boundary boundary);

/// A few rows, as the kernel filters them.
struct FilterStrip {
  const float* in;
  std::size_t width;
  std::size_t rows;
  std::size_t radius;
  /// Where each row and column comes from, with `radius` more on either side.
  const std::size_t* sourceRows;
  const std::size_t* sourceColumns;
  /// Room for the rows between the two passes, with their margins.
  float* padded;
  float* out;
};

/// Filters the columns and then the rows of a picture with the same taps.
class SeparableFilter {
 public:
  SeparableFilter(Shape shape, const Taps& taps, Boundary boundary);

  void apply(const float* in, float* out) { applyToRows(in, 0, shape_.height, out); }
  /// Only `rows` rows of the result, from `first` on.
  void applyToRows(const float* in, std::size_t first, std::size_t rows, float* out);

  [[nodiscard]] std::size_t radius() const { return radius_; }
  [[nodiscard]] bool wraps() const { return boundary_ == Boundary::Periodic; }
  /// The weight of each pixel in its own result, along an axis of this length.
  [[nodiscard]] Buffer diagonal(std::size_t length) const;

 private:
  Shape shape_;
  Boundary boundary_;
  std::size_t radius_;
  std::vector<float> halfTaps_;  ///< from the middle outwards
  // The source of each row and column of the picture with its margins.
  std::vector<std::size_t> rows_;
  std::vector<std::size_t> columns_;
  Buffer strip_;
};

}  // namespace langevin::detail
