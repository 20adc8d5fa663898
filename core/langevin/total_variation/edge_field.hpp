#pragma once

#include <algorithm>
#include <cstddef>

#include "langevin/simd/batch.hpp"
#include "langevin/support/picture_view.hpp"

namespace langevin::detail {

/// A value on the edge from each pixel to its right neighbour, and one on the edge to its lower
/// neighbour. Edges that would leave the picture hold 0, as do margins before the first row, so Kᵀ
/// needs no special case at the border.
class EdgeField {
 public:
  explicit EdgeField(Shape shape)
      : margin_((shape.width + 15) / 16 * 16),
        right_(margin_ + shape.pixels()),
        down_(margin_ + shape.pixels()) {}

  float* right() { return right_.data() + margin_; }
  float* down() { return down_.data() + margin_; }

  void clear() {
    std::fill(right_.begin(), right_.end(), 0.0F);
    std::fill(down_.begin(), down_.end(), 0.0F);
  }

 private:
  std::size_t margin_;
  Buffer right_;
  Buffer down_;
};

}  // namespace langevin::detail
