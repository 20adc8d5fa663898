#include "langevin/total_variation/tv_prox.hpp"

#include <algorithm>
#include <limits>

#include "langevin/total_variation/colour_tv.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "langevin/total_variation/tv_prox.cpp"
#include <hwy/foreach_target.h>

#include "langevin/total_variation/differences-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace langevin::detail::HWY_NAMESPACE {

/// out = x − Kᵀp
void updatePrimal(Shape shape, const float* x, EdgeField& dual, float* out) {
  const float* right = dual.right();
  const float* down = dual.down();
  forEachVector<4>(shape.pixels(), [=](auto tag, std::size_t i) HWY_ATTR {
    hn::StoreU(hn::Sub(hn::LoadU(tag, x + i), adjointAt(tag, right, down, shape.width, i)), tag,
               out + i);
  });
}

/// The same, and whether any value of `out` has moved by more than `tolerance`.
bool primalMoves(Shape shape, const float* x, EdgeField& dual, float tolerance, float* out) {
  const float* right = dual.right();
  const float* down = dual.down();
  const auto update = [=](auto tag, std::size_t i) HWY_ATTR {
    const auto value = hn::Sub(hn::LoadU(tag, x + i), adjointAt(tag, right, down, shape.width, i));
    const auto move = hn::Abs(hn::Sub(value, hn::LoadU(tag, out + i)));
    hn::StoreU(value, tag, out + i);
    return hn::Gt(move, hn::Set(tag, tolerance));
  };
  const hn::ScalableTag<float> full;
  const hn::CappedTag<float, 1> single;
  auto moved = hn::FirstN(full, 0);
  std::size_t i = 0;
  for (; i + hn::Lanes(full) <= shape.pixels(); i += hn::Lanes(full)) {
    moved = hn::Or(moved, update(full, i));
  }
  bool anyMoved = !hn::AllFalse(full, moved);
  for (; i < shape.pixels(); ++i) anyMoved |= !hn::AllFalse(single, update(single, i));
  return anyMoved;
}

/// p = the projection of p + σKx onto the edges' balls of radius `threshold`.
void updateDual(const TvGrid& grid, const float* x, float threshold, float sigma, EdgeField& dual) {
  float* toRight = dual.right();
  float* toDown = dual.down();
  const auto ascend = [=](auto tag, const float* from, auto difference) HWY_ATTR {
    return hn::Add(hn::LoadU(tag, from), hn::Mul(hn::Set(tag, sigma), difference));
  };
  const auto ontoSquare = [=](auto tag, std::size_t i, auto right, auto down) HWY_ATTR {
    const auto limit = hn::Set(tag, threshold);
    hn::StoreU(clampTo(tag, limit, ascend(tag, toRight + i, right)), tag, toRight + i);
    hn::StoreU(clampTo(tag, limit, ascend(tag, toDown + i, down)), tag, toDown + i);
  };
  const auto ontoDisc = [=](auto tag, std::size_t i, auto right, auto down) HWY_ATTR {
    const auto limit = hn::Set(tag, threshold);
    const auto first = ascend(tag, toRight + i, right);
    const auto second = ascend(tag, toDown + i, down);
    const auto shrink = hn::Div(limit, hn::Max(lengthOf(first, second), limit));
    hn::StoreU(hn::Mul(shrink, first), tag, toRight + i);
    hn::StoreU(hn::Mul(shrink, second), tag, toDown + i);
  };
  if (grid.kind == TotalVariation::Anisotropic) {
    forEachDifference(grid.shape, grid.hasRight.data(), x, ontoSquare);
  } else {
    forEachDifference(grid.shape, grid.hasRight.data(), x, ontoDisc);
  }
}

}  // namespace langevin::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace langevin::detail {

HWY_EXPORT(updatePrimal);
HWY_EXPORT(primalMoves);
HWY_EXPORT(updateDual);

TvProx::TvProx(Shape shape, double magnitude, double tolerance)
    : dual_(shape),
      resolution_(2 * magnitude * std::numeric_limits<float>::epsilon()),
      tolerance_(tolerance) {}

void TvProx::ascend(const TvGrid& grid, const float* x, double threshold, float length) {
  const auto radius = static_cast<float>(threshold);
  if (grid.channels > 1) return ascendColourDual(grid, x, radius, length, dual_);
  HWY_DYNAMIC_DISPATCH(updateDual)(grid, x, radius, length, dual_);
}

void TvProx::ascendOnce(const TvGrid& grid, const float* x, double threshold, double length,
                        float* out) {
  const Batch pull(out, grid.stacked().pixels(), 1);
  std::fill_n(out, pull.size(), 0.0F);
  if (threshold < std::numeric_limits<float>::min()) return;
  ascend(grid, x, threshold, static_cast<float>(length));
  HWY_DYNAMIC_DISPATCH(updatePrimal)(grid.stacked(), out, dual_, out);
  assign(pull, -1 * pull);
}

void TvProx::apply(const TvGrid& grid, const float* x, double threshold, float* out) {
  std::copy_n(x, grid.stacked().pixels(), out);
  if (threshold < std::numeric_limits<float>::min()) return;

  const auto tolerance = static_cast<float>(std::max(tolerance_ * threshold, resolution_));
  const auto follow = [&] { HWY_DYNAMIC_DISPATCH(updatePrimal)(grid.stacked(), x, dual_, out); };

  // Steps below 2/‖K‖² = ¼ are sure to converge. A Chebyshev cycle of one long step and two short
  // ones needs a third fewer rounds, so it is tried first.
  constexpr float safeStep = 0.228F;
  constexpr int boldCycles = 25;
  follow();
  for (int cycle = 0; cycle < maxCycles; ++cycle) {
    for (const float sigma : {0.8F, 0.133F}) {
      ascend(grid, out, threshold, cycle < boldCycles ? sigma : safeStep);
      follow();
    }
    ascend(grid, out, threshold, safeStep);
    if (!HWY_DYNAMIC_DISPATCH(primalMoves)(grid.stacked(), x, dual_, tolerance, out)) return;
  }
}

}  // namespace langevin::detail
#endif
