#pragma once

#include "langevin/image_enums.hpp"
#include "langevin/simd/arithmetic.hpp"
#include "langevin/total_variation/edge_field.hpp"

namespace langevin::detail {

/// The total variation of pictures of one shape.
struct TvGrid {
  TvGrid(Shape pictureShape, TotalVariation tvKind, std::size_t channelCount = 1);

  /// The channels one below the other. No edge joins them.
  [[nodiscard]] Shape stacked() const { return {shape.width, channels * shape.height}; }

  Shape shape;
  TotalVariation kind;
  /// 1 or 3.
  std::size_t channels;
  /// 0 in the last column, else 1.
  Buffer hasRight;
};

/// out = each pixel's share of TV(x), over all its channels.
void tvTerms(const TvGrid& grid, const float* x, float* out);

/// out = sum + weight · a subgradient of TV at x, for a sum of up to three terms, of which `out`
/// may be one. Differences that vanish contribute 0.
void addTvSubgradient(const TvGrid& grid, const float* x, float weight, std::span<const Term> sum,
                      EdgeField& scratch, float* out);

}  // namespace langevin::detail
