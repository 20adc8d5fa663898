#include "langevin/samplers/pixel_moves.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "langevin/samplers/pixel_moves.cpp"
#include <hwy/foreach_target.h>

#include "langevin/priors/differences-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace langevin::detail::HWY_NAMESPACE {

/// The change of TV when the pixels from `j` on move from `old` to `moved`.
template <class D, class V = hn::Vec<D>>
HWY_INLINE V anisotropicChange(D tag, const PixelMoves& p, const float* row, std::size_t j, V old,
                               V moved) {
  const auto towards = [&](const float* neighbour, V present) HWY_ATTR {
    const V at = hn::LoadU(tag, neighbour + j);
    return hn::Mul(present, hn::Sub(hn::Abs(hn::Sub(moved, at)), hn::Abs(hn::Sub(old, at))));
  };
  return hn::Add(hn::Add(towards(row - 1, hn::LoadU(tag, p.hasRight + j - 1)),
                         towards(row + 1, hn::LoadU(tag, p.hasRight + j))),
                 hn::Add(towards(p.above, hn::Set(tag, p.hasAbove)),
                         towards(p.below, hn::Set(tag, p.hasBelow))));
}

/// A pixel enters its own term, and those of its neighbours to the left and above.
template <class D, class V = hn::Vec<D>>
HWY_INLINE V isotropicChange(D tag, const PixelMoves& p, const float* row, std::size_t j, V old,
                             V moved) {
  const auto at = [&](const float* line) HWY_ATTR { return hn::LoadU(tag, line + j); };
  const auto gap = [](V present, V a, V b) HWY_ATTR { return hn::Mul(present, hn::Sub(a, b)); };
  const V hasAbove = hn::Set(tag, p.hasAbove);
  const V hasBelow = hn::Set(tag, p.hasBelow);
  const V leftDown = gap(hasBelow, at(p.below - 1), at(row - 1));
  const V aboveRight = gap(at(p.hasRight), at(p.above + 1), at(p.above));
  const auto terms = [&](V value) HWY_ATTR {
    const V own =
        lengthOf(gap(at(p.hasRight), at(row + 1), value), gap(hasBelow, at(p.below), value));
    const V left = hn::Mul(at(p.hasRight - 1), lengthOf(hn::Sub(value, at(row - 1)), leftDown));
    const V above = hn::Mul(hasAbove, lengthOf(aboveRight, hn::Sub(value, at(p.above))));
    return hn::Add(own, hn::Add(left, above));
  };
  return hn::Sub(terms(moved), terms(old));
}

template <TotalVariation Kind, bool Blurred>
void moveRow(const PixelMoves& given, const float* row, float* out) {
  forEachVector(given.width, [=, p = given, half = hidden(0.5F)](auto tag, std::size_t j) HWY_ATTR {
    const auto old = hn::LoadU(tag, row + j);
    const auto move = hn::Mul(hn::LoadU(tag, p.reach + j), hn::LoadU(tag, p.moves + j));
    const auto moved = hn::Add(old, move);
    const auto halfMove = hn::Mul(hn::Set(tag, half), move);

    auto slope = hn::Sub(hn::Mul(hn::Set(tag, p.curvature), hn::Add(old, halfMove)),
                         hn::LoadU(tag, p.offset + j));
    if constexpr (Blurred) {
      const auto curvature = hn::Mul(hn::Set(tag, p.blurCurvature), hn::LoadU(tag, p.diagonal + j));
      slope = hn::Add(slope, hn::Mul(curvature, halfMove));
    }
    const auto tvChange = Kind == TotalVariation::Isotropic
                              ? isotropicChange(tag, p, row, j, old, moved)
                              : anisotropicChange(tag, p, row, j, old, moved);
    const auto cost = hn::Add(hn::Mul(move, slope), hn::Mul(hn::Set(tag, p.weight), tvChange));
    const auto taken = hn::IfThenElseZero(hn::Lt(cost, hn::LoadU(tag, p.allowances + j)), move);
    hn::StoreU(hn::Add(old, taken), tag, out + j);
  });
}

template <TotalVariation Kind>
void moveRowOfKind(const PixelMoves& pass, const float* row, float* out) {
  if (pass.diagonal != nullptr) return moveRow<Kind, true>(pass, row, out);
  moveRow<Kind, false>(pass, row, out);
}

void moveAnyRow(const PixelMoves& pass, const float* row, float* out) {
  if (pass.kind == TotalVariation::Isotropic) {
    return moveRowOfKind<TotalVariation::Isotropic>(pass, row, out);
  }
  moveRowOfKind<TotalVariation::Anisotropic>(pass, row, out);
}

std::size_t copyAndCount(std::span<const float> before, const float* after, float* out) {
  std::size_t changes = 0;
  forEachVector(before.size(), [=, &changes](auto tag, std::size_t i) HWY_ATTR {
    const auto value = hn::LoadU(tag, after + i);
    changes += hn::CountTrue(tag, hn::Ne(value, hn::LoadU(tag, before.data() + i)));
    hn::StoreU(value, tag, out + i);
  });
  return changes;
}

}  // namespace langevin::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace langevin::detail {

HWY_EXPORT(moveAnyRow);
HWY_EXPORT(copyAndCount);

void movePixels(const PixelMoves& pass, const float* row, float* out) {
  HWY_DYNAMIC_DISPATCH(moveAnyRow)(pass, row, out);
}

std::size_t copyCountingChanges(std::span<const float> before, const float* after, float* out) {
  return HWY_DYNAMIC_DISPATCH(copyAndCount)(before, after, out);
}

}  // namespace langevin::detail
#endif
