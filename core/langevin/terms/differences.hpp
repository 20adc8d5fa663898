#pragma once

#include <utility>

#include "langevin/total_variation/tv_kernels.hpp"

namespace langevin::detail {

/// The K of a picture: the differences from each pixel to its right and its lower neighbour. A
/// group holds one direction in all channels, or both directions if the variation is isotropic.
struct Differences {
  TvGrid grid;

  [[nodiscard]] std::size_t groups() const { return 2 * grid.shape.pixels() / directions(); }
  [[nodiscard]] std::size_t groupSize() const { return directions() * grid.channels; }
  [[nodiscard]] double at(ConstBatch x, std::size_t group, std::size_t row) const {
    const auto [from, to] = endsOf(group, row);
    return double{x.data()[to]} - x.data()[from];
  }
  /// out += value · that row of K
  void addAdjoint(std::size_t group, std::size_t row, double value, Batch out) const {
    const auto [from, to] = endsOf(group, row);
    out.data()[to] += static_cast<float>(value);
    out.data()[from] -= static_cast<float>(value);
  }

 private:
  [[nodiscard]] std::size_t directions() const {
    return grid.kind == TotalVariation::Isotropic ? 2 : 1;
  }

  /// Two indices into x. At the border they are equal, so the difference is 0.
  [[nodiscard]] std::pair<std::size_t, std::size_t> endsOf(std::size_t group,
                                                           std::size_t row) const {
    const auto [width, height] = grid.shape;
    const std::size_t edge = group * directions() + row / grid.channels;
    const std::size_t pixel = edge / 2;
    const std::size_t from = row % grid.channels * grid.shape.pixels() + pixel;
    if (edge % 2 == 0) return {from, pixel % width + 1 < width ? from + 1 : from};
    return {from, pixel / width + 1 < height ? from + width : from};
  }
};

}  // namespace langevin::detail
