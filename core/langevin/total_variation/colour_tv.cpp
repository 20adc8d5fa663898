#include "langevin/total_variation/colour_tv.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "langevin/total_variation/colour_tv.cpp"
#include <hwy/foreach_target.h>

#include "langevin/total_variation/differences-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace langevin::detail::HWY_NAMESPACE {

/// The differences from a pixel in one direction.
template <class V>
using Colour = std::array<V, 3>;

/// Calls `body(tag, index, right, down)` for the pixels from `first` up to `end`.
template <class Body>
HWY_INLINE void forEachColourDifference(const TvGrid& grid, const float* x, std::size_t first,
                                        std::size_t end, Body body) {
  const std::size_t pixels = grid.shape.pixels();
  const std::size_t lastRow = pixels - grid.shape.width;
  const float* hasRight = grid.hasRight.data();
  while (first < end) {
    // A missing neighbour is replaced by the pixel itself.
    const std::size_t toRight = first + 1 < pixels ? 1 : 0;
    const std::size_t toBelow = first < lastRow ? grid.shape.width : 0;
    const std::size_t stop = std::min(end, toBelow > 0 ? lastRow : pixels - toRight);
    forEachVector(stop - first, [=](auto tag, std::size_t offset) HWY_ATTR {
      const std::size_t i = first + offset;
      Colour<hn::Vec<decltype(tag)>> right{};
      Colour<hn::Vec<decltype(tag)>> down{};
      HWY_UNROLL(3)
      for (std::size_t c = 0; c < 3; ++c) {
        const float* at = x + c * pixels + i;
        const auto here = hn::LoadU(tag, at);
        right[c] =
            hn::Mul(hn::Sub(hn::LoadU(tag, at + toRight), here), hn::LoadU(tag, hasRight + i));
        down[c] = hn::Sub(hn::LoadU(tag, at + toBelow), here);
      }
      body(tag, i, right, down);
    });
    first = stop;
  }
}

template <class V>
HWY_INLINE V squaredLength(const Colour<V>& v) {
  return hn::Add(hn::Add(hn::Mul(v[0], v[0]), hn::Mul(v[1], v[1])), hn::Mul(v[2], v[2]));
}

/// Where the edges of the three channels are stored, and how they are scaled on the way.
struct EdgeStore {
  float* right;
  float* down;
  std::size_t perChannel;
  bool isotropic;
  /// An edge is multiplied by radius/max(its length, floor).
  float radius;
  float floor;

  template <class D, class V>
  HWY_INLINE void put(D tag, std::size_t i, const Colour<V>& across, const Colour<V>& below) const {
    const auto scaleFor = [&](V square) HWY_ATTR {
      const V length = hn::Sqrt(square);
      const V least = hn::Set(tag, floor);
      return hn::Div(hn::Set(tag, radius), hn::IfThenElse(hn::Lt(length, least), least, length));
    };
    const V first = scaleFor(isotropic ? hn::Add(squaredLength(across), squaredLength(below))
                                       : squaredLength(across));
    const V second = isotropic ? first : scaleFor(squaredLength(below));
    HWY_UNROLL(3)
    for (std::size_t c = 0; c < 3; ++c) {
      hn::StoreU(hn::Mul(first, across[c]), tag, right + c * perChannel + i);
      hn::StoreU(hn::Mul(second, below[c]), tag, down + c * perChannel + i);
    }
  }
};

void colourTerms(const TvGrid& grid, const float* x, float* out) {
  const bool isotropic = grid.kind == TotalVariation::Isotropic;
  forEachColourDifference(grid, x, 0, grid.shape.pixels(),
                          [=](auto tag, std::size_t i, auto right, auto down) HWY_ATTR {
                            const auto across = squaredLength(right);
                            const auto below = squaredLength(down);
                            hn::StoreU(isotropic ? hn::Sqrt(hn::Add(across, below))
                                                 : hn::Add(hn::Sqrt(across), hn::Sqrt(below)),
                                       tag, out + i);
                          });
}

/// out = sum + Kᵀp, for `count` values from `first` on. The edges are counted from there.
template <std::size_t Count>
void addAdjoint(std::span<const Term> given, const float* right, const float* down,
                std::size_t width, std::size_t first, std::size_t count, float* out) {
  if constexpr (Count > 1) {
    if (given.size() < Count)
      return addAdjoint<Count - 1>(given, right, down, width, first, count, out);
  }
  std::array<Term, Count> sum;
  for (std::size_t k = 0; k < Count; ++k) sum[k] = {given[k].factor, given[k].values + first};
  forEachVector(count, [=, to = out + first](auto tag, std::size_t i) HWY_ATTR {
    hn::StoreU(hn::Add(sumAt(tag, sum, i), adjointAt(tag, right, down, width, i)), tag, to + i);
  });
}

/// A few rows at a time, whose edges stay in L1.
void colourSubgradient(const TvGrid& grid, const float* x, float weight, std::span<const Term> sum,
                       EdgeField& scratch, float* out) {
  const std::size_t width = grid.shape.width;
  const std::size_t pixels = grid.shape.pixels();
  const std::size_t strip = std::min(std::max<std::size_t>(1024 / width, 1) * width, pixels);
  // Each channel's edges follow those of the row above. The first channel has the field's margin.
  const std::size_t perChannel = std::min(strip + width, pixels);
  // The floor turns 0/0 into 0 where the differences vanish.
  const EdgeStore edges{scratch.right(), scratch.down(),
                        perChannel,      grid.kind == TotalVariation::Isotropic,
                        weight,          hidden(1e-19F)};
  for (std::size_t c = 0; c < 3; ++c) std::fill_n(edges.down + c * perChannel - width, width, 0.0F);
  for (std::size_t first = 0; first < pixels; first += strip) {
    const std::size_t count = std::min(strip, pixels - first);
    forEachColourDifference(grid, x, first, first + count,
                            [=](auto tag, std::size_t i, auto right, auto down)
                                HWY_ATTR { edges.put(tag, i - first, right, down); });
    for (std::size_t c = 0; c < 3; ++c) {
      float* down = edges.down + c * perChannel;
      addAdjoint<3>(sum, edges.right + c * perChannel, down, width, c * pixels + first, count, out);
      if (first + count < pixels) std::copy_n(down + count - width, width, down - width);
    }
  }
}

void colourDual(const TvGrid& grid, const float* x, float radius, float length, EdgeField& dual) {
  const EdgeStore edges{
      dual.right(), dual.down(), grid.shape.pixels(), grid.kind == TotalVariation::Isotropic,
      radius,       radius};
  forEachColourDifference(grid, x, 0, grid.shape.pixels(),
                          [=](auto tag, std::size_t i, auto right, auto down) HWY_ATTR {
                            HWY_UNROLL(3)
                            for (std::size_t c = 0; c < 3; ++c) {
                              const std::size_t at = c * edges.perChannel + i;
                              right[c] = hn::Add(hn::LoadU(tag, edges.right + at),
                                                 hn::Mul(hn::Set(tag, length), right[c]));
                              down[c] = hn::Add(hn::LoadU(tag, edges.down + at),
                                                hn::Mul(hn::Set(tag, length), down[c]));
                            }
                            edges.put(tag, i, right, down);
                          });
}

}  // namespace langevin::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace langevin::detail {

HWY_EXPORT(colourTerms);
HWY_EXPORT(colourSubgradient);
HWY_EXPORT(colourDual);

void colourTvTerms(const TvGrid& grid, const float* x, float* out) {
  HWY_DYNAMIC_DISPATCH(colourTerms)(grid, x, out);
}

void addColourTvSubgradient(const TvGrid& grid, const float* x, float weight,
                            std::span<const Term> sum, EdgeField& scratch, float* out) {
  HWY_DYNAMIC_DISPATCH(colourSubgradient)(grid, x, weight, sum, scratch, out);
}

void ascendColourDual(const TvGrid& grid, const float* x, float radius, float length,
                      EdgeField& dual) {
  HWY_DYNAMIC_DISPATCH(colourDual)(grid, x, radius, length, dual);
}

}  // namespace langevin::detail
#endif
