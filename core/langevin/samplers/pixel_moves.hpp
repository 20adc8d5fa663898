#pragma once

#include <cstddef>
#include <span>

#include "langevin/image_model.hpp"

namespace langevin::detail {

/// One pass of Metropolis moves over a row of pixels. Every array has an entry for each column.
///
/// Moving a pixel by δ, with midpoint m, changes F by
/// δ · (curvature · m − offset + blurCurvature · diagonal · δ/2).
struct PixelMoves {
  TotalVariation kind{};
  std::size_t width = 0;
  float weight = 0;
  float curvature = 0;
  /// 1 where a column has a right neighbour, else 0. Entry −1 is 0.
  const float* hasRight = nullptr;
  float hasAbove = 0;
  float hasBelow = 0;
  const float* above = nullptr;
  const float* below = nullptr;
  const float* offset = nullptr;
  float blurCurvature = 0;
  /// Null without a blur.
  const float* diagonal = nullptr;
  /// δ = reach · move. It is accepted if it raises U by less than the allowance.
  const float* reach = nullptr;
  const float* moves = nullptr;
  const float* allowances = nullptr;
};

/// Rows are read one place beyond both ends, where any finite value will do.
void movePixels(const PixelMoves& pass, const float* row, float* out);

/// Copies `after` to `out`, and counts the places where it differs from `before`.
std::size_t copyCountingChanges(std::span<const float> before, const float* after, float* out);

}  // namespace langevin::detail
