#include "langevin/total_variation/tv_kernels.hpp"

#include "langevin/total_variation/colour_tv.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "langevin/total_variation/tv_kernels.cpp"
#include <hwy/foreach_target.h>

#include "langevin/total_variation/differences-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace langevin::detail::HWY_NAMESPACE {

void terms(const TvGrid& grid, const float* x, float* out) {
  const bool isotropic = grid.kind == TotalVariation::Isotropic;
  forEachDifference(
      grid.shape, grid.hasRight.data(), x,
      [=](auto tag, std::size_t i, auto right, auto down) HWY_ATTR {
        hn::StoreU(isotropic ? lengthOf(right, down) : hn::Add(hn::Abs(right), hn::Abs(down)), tag,
                   out + i);
      });
}

/// The anisotropic subgradient in one pass: for each pixel, the number of neighbours with a lower
/// value minus the number with a higher one.
template <std::size_t Count>
void addAnisotropic(const TvGrid& grid, const float* x, float weight, std::span<const Term> given,
                    float* out) {
  std::array<Term, Count> sum;
  std::copy_n(given.begin(), Count, sum.begin());
  const std::size_t width = grid.shape.width;
  const std::size_t pixels = grid.shape.pixels();
  // A missing neighbour is replaced by the pixel itself, which is neither below nor above.
  const auto visit = [=](std::size_t first, std::size_t count) HWY_ATTR {
    if (count == 0) return;
    const float* left = first > 0 ? x + first - 1 : x;
    const float* right = first + 1 < pixels ? x + first + 1 : x + first;
    const float* above = first >= width ? x + first - width : x + first;
    const float* below = first + width < pixels ? x + first + width : x + first;
    forEachVector<2>(count, [=](auto tag, std::size_t offset) HWY_ATTR {
      const hn::RebindToSigned<decltype(tag)> ints;
      const std::size_t i = first + offset;
      const auto here = hn::LoadU(tag, x + i);
      const auto signTowards = [&](const float* neighbours) HWY_ATTR {
        const auto there = hn::LoadU(tag, neighbours + offset);
        // As a whole number, a true comparison is −1.
        return hn::Sub(hn::BitCast(ints, hn::VecFromMask(tag, hn::Lt(here, there))),
                       hn::BitCast(ints, hn::VecFromMask(tag, hn::Lt(there, here))));
      };
      const auto signs = hn::Add(hn::Add(signTowards(left), signTowards(right)),
                                 hn::Add(signTowards(above), signTowards(below)));
      hn::StoreU(
          hn::Add(sumAt(tag, sum, i), hn::Mul(hn::Set(tag, weight), hn::ConvertTo(tag, signs))),
          tag, out + i);
    });
  };
  std::array<std::size_t, 6> cuts{0, 1, width, pixels - width, pixels - 1, pixels};
  std::sort(cuts.begin(), cuts.end());
  for (std::size_t k = 1; k < cuts.size(); ++k) visit(cuts[k - 1], cuts[k] - cuts[k - 1]);

  // The long loops have run across the ends of the rows, where there is no edge.
  for (std::size_t i = width; i < pixels; i += width) {
    const float wrong = weight * static_cast<float>(int{x[i] > x[i - 1]} - int{x[i] < x[i - 1]});
    out[i] -= wrong;
    out[i - 1] += wrong;
  }
}

void addIsotropic(const TvGrid& grid, const float* x, float weight, EdgeField& scratch,
                  float* out) {
  float* pullRight = scratch.right();
  float* pullDown = scratch.down();
  // The floor turns 0/0 into 0 where both differences vanish.
  const auto directions = [=, floor = hidden(1e-19F)](auto tag, std::size_t i, auto right,
                                                      auto down) HWY_ATTR {
    const auto scale =
        hn::Div(hn::Set(tag, weight), hn::Max(lengthOf(right, down), hn::Set(tag, floor)));
    hn::StoreU(hn::Mul(scale, right), tag, pullRight + i);
    hn::StoreU(hn::Mul(scale, down), tag, pullDown + i);
  };
  forEachDifference(grid.shape, grid.hasRight.data(), x, directions);
  forEachVector(
      grid.shape.pixels(), [=, width = grid.shape.width](auto tag, std::size_t i) HWY_ATTR {
        hn::StoreU(hn::Add(hn::LoadU(tag, out + i), adjointAt(tag, pullRight, pullDown, width, i)),
                   tag, out + i);
      });
}

void addSubgradient(const TvGrid& grid, const float* x, float weight, std::span<const Term> sum,
                    EdgeField& scratch, float* out) {
  if (grid.kind == TotalVariation::Isotropic) {
    assignTerms({out, grid.shape.pixels()}, sum);
    return addIsotropic(grid, x, weight, scratch, out);
  }
  if (sum.size() == 3) return addAnisotropic<3>(grid, x, weight, sum, out);
  if (sum.size() == 2) return addAnisotropic<2>(grid, x, weight, sum, out);
  addAnisotropic<1>(grid, x, weight, sum, out);
}

}  // namespace langevin::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace langevin::detail {

TvGrid::TvGrid(Shape pictureShape, TotalVariation tvKind, std::size_t channelCount)
    : shape(pictureShape), kind(tvKind), channels(channelCount), hasRight(shape.pixels(), 1) {
  for (std::size_t row = 1; row <= shape.height; ++row) hasRight[row * shape.width - 1] = 0;
}

HWY_EXPORT(terms);
HWY_EXPORT(addSubgradient);

void tvTerms(const TvGrid& grid, const float* x, float* out) {
  if (grid.channels > 1) return colourTvTerms(grid, x, out);
  HWY_DYNAMIC_DISPATCH(terms)(grid, x, out);
}

void addTvSubgradient(const TvGrid& grid, const float* x, float weight, std::span<const Term> sum,
                      EdgeField& scratch, float* out) {
  if (grid.channels > 1) return addColourTvSubgradient(grid, x, weight, sum, scratch, out);
  HWY_DYNAMIC_DISPATCH(addSubgradient)(grid, x, weight, sum, scratch, out);
}

}  // namespace langevin::detail
#endif
