#include "langevin/moves/pixel_reflections.hpp"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "langevin/moves/pixel_reflections.cpp"
#include <hwy/foreach_target.h>

#include "langevin/total_variation/differences-inl.hpp"

// Each stage is a pass of its own: in one loop, the divisions would wait for each other.
HWY_BEFORE_NAMESPACE();
namespace langevin::detail::HWY_NAMESPACE {

using Side = PixelGroup::Side;

template <class Term>
HWY_INLINE auto overSides(Term term) {
  return hn::Add(hn::Add(term(0), term(1)), hn::Add(term(2), term(3)));
}

/// What stands for the lengths in TV. At first, when there is no centre yet, all count as 2/weight.
enum class Lengths { Alike, Anisotropic, Isotropic };

/// Replaces every length in TV by a parabola that touches it at the centre, and goes to the
/// minimum. Lengths count as about 1/weight at least, which rounds the kinks off as the mean does.
/// The last round writes the move in place of the centre.
template <Lengths Kind, bool IsLast, bool Colour = false>
void improveCentres(const PixelGroup& given, float* centres) {
  const float shortest = 0.85F / std::max(given.weight, 1e-30F);
  const float alike = given.weight / 2;
  forEachVector(given.count, [=, p = given](auto tag, std::size_t j) HWY_ATTR {
    const auto at = [&](const float* values) HWY_ATTR { return hn::LoadU(tag, values + j); };
    const auto gap = [&](std::size_t side)
                         HWY_ATTR { return hn::Sub(at(centres), at(p.near[side])); };
    const auto length = [&](std::size_t side) HWY_ATTR {
      if constexpr (Kind == Lengths::Anisotropic)
        return edgeLength<Colour>(tag, p.others[side], j, gap(side));
      const auto ofBoth = [&](Side term, auto first, auto second) HWY_ATTR {
        return edgeLength<Colour>(tag, p.others[term], j, first, second);
      };
      const auto hasRight = at(p.present[Side::Right]);
      const auto hasBelow = at(p.present[Side::Below]);
      if (side == Side::Left)
        return ofBoth(Side::Left, gap(side),
                      hn::Mul(hasBelow, hn::Sub(at(p.belowLeft), at(p.near[side]))));
      if (side == Side::Above)
        return ofBoth(Side::Above, gap(side),
                      hn::Mul(hasRight, hn::Sub(at(p.aboveRight), at(p.near[side]))));
      return ofBoth(Side::Right, hn::Mul(hasRight, gap(Side::Right)),
                    hn::Mul(hasBelow, gap(Side::Below)));
    };
    const auto spring = [&](std::size_t side) HWY_ATTR {
      if constexpr (Kind == Lengths::Alike)
        return hn::Mul(at(p.present[side]), hn::Set(tag, alike));
      return hn::Div(at(p.present[side]), hn::Max(length(side), hn::Set(tag, shortest)));
    };
    const std::array springs{spring(0), spring(1), spring(2), spring(3)};
    const auto weight = hn::Set(tag, p.weight);
    const auto stiffness = overSides([&](std::size_t side) HWY_ATTR { return springs[side]; });
    const auto towards = overSides(
        [&](std::size_t side) HWY_ATTR { return hn::Mul(springs[side], at(p.near[side])); });
    auto curvature = at(p.curvature);
    auto linearTerm = at(p.offset);
    if (p.diagonal != nullptr) {
      // The offset holds the pixel's own share of the blur, which must not enter the centre.
      const auto own = hn::Mul(hn::Set(tag, p.blurCurvature), at(p.diagonal));
      curvature = hn::Add(curvature, own);
      linearTerm = hn::Add(linearTerm, hn::Mul(own, at(p.values)));
    }
    auto result = hn::Div(hn::Add(linearTerm, hn::Mul(weight, towards)),
                          hn::Add(curvature, hn::Mul(weight, stiffness)));
    if constexpr (IsLast) {
      // The rounds creep towards their limit, so the last goes half as far again.
      const auto half = hn::Sub(result, at(p.values));
      result = hn::Add(hn::Add(half, half), hn::Sub(result, at(centres)));
    }
    hn::StoreU(result, tag, centres + j);
  });
}

template <Lengths Kind>
void reflectWith(const PixelGroup& group, float* moves) {
  improveCentres<Lengths::Alike, false>(group, moves);
  if (group.others[0] != nullptr) return improveCentres<Kind, true, true>(group, moves);
  improveCentres<Kind, false>(group, moves);
  improveCentres<Kind, true>(group, moves);
}

void reflect(const PixelGroup& group, float* moves) {
  if (group.kind == TotalVariation::Isotropic) return reflectWith<Lengths::Isotropic>(group, moves);
  reflectWith<Lengths::Anisotropic>(group, moves);
}

}  // namespace langevin::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace langevin::detail {

HWY_EXPORT(reflect);

void findReflections(const PixelGroup& group, float* moves) {
  HWY_DYNAMIC_DISPATCH(reflect)(group, moves);
}

}  // namespace langevin::detail
#endif
