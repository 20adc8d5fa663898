#include "langevin/potentials/total_variation.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "langevin/potentials/total_variation.cpp"
#include <hwy/foreach_target.h>

#include "langevin/potentials/differences-inl.hpp"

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

void addSubgradient(const TvGrid& grid, const float* x, float weight, EdgeField& scratch,
                    float* out) {
  float* pullRight = scratch.right();
  float* pullDown = scratch.down();
  const auto signs = [=](auto tag, std::size_t i, auto right, auto down) HWY_ATTR {
    hn::StoreU(timesSign(tag, hn::Set(tag, weight), right), tag, pullRight + i);
    hn::StoreU(timesSign(tag, hn::Set(tag, weight), down), tag, pullDown + i);
  };
  // The floor turns 0/0 into 0 where both differences vanish.
  const auto directions = [=, floor = hoisted(1e-19F)](auto tag, std::size_t i, auto right,
                                                       auto down) HWY_ATTR {
    const auto scale =
        hn::Div(hn::Set(tag, weight), hn::Max(lengthOf(right, down), hn::Set(tag, floor)));
    hn::StoreU(hn::Mul(scale, right), tag, pullRight + i);
    hn::StoreU(hn::Mul(scale, down), tag, pullDown + i);
  };
  if (grid.kind == TotalVariation::Anisotropic) {
    forEachDifference(grid.shape, grid.hasRight.data(), x, signs);
  } else {
    forEachDifference(grid.shape, grid.hasRight.data(), x, directions);
  }

  forEachVector(
      grid.shape.pixels(), [=, width = grid.shape.width](auto tag, std::size_t i) HWY_ATTR {
        hn::StoreU(hn::Add(hn::LoadU(tag, out + i), adjointAt(tag, pullRight, pullDown, width, i)),
                   tag, out + i);
      });
}

}  // namespace langevin::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace langevin::detail {

TvGrid::TvGrid(Shape pictureShape, TotalVariation tvKind)
    : shape(pictureShape), kind(tvKind), hasRight(shape.pixels(), 1) {
  for (std::size_t row = 1; row <= shape.height; ++row) hasRight[row * shape.width - 1] = 0;
}

HWY_EXPORT(terms);
HWY_EXPORT(addSubgradient);

void tvTerms(const TvGrid& grid, const float* x, float* out) {
  HWY_DYNAMIC_DISPATCH(terms)(grid, x, out);
}

void addTvSubgradient(const TvGrid& grid, const float* x, float weight, EdgeField& scratch,
                      float* out) {
  HWY_DYNAMIC_DISPATCH(addSubgradient)(grid, x, weight, scratch, out);
}

}  // namespace langevin::detail
#endif
