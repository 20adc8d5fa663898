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

/// How the lengths of the differences are measured. The first round has no centre to measure from,
/// and takes every length as 2/weight.
enum class Lengths { Alike, Anisotropic, Isotropic };

/// One round of iteratively reweighted least squares for each pixel's centre c: it replaces each
/// |d| in TV by d²/(2|d at c|), and minimises the resulting quadratic. Lengths count as at least
/// about 1/weight, so c lies nearer to the conditional mean than to the mode. The last round writes
/// the move 2(c − x) in place of c.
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
    const auto edgeWeight = [&](std::size_t side) HWY_ATTR {
      if constexpr (Kind == Lengths::Alike)
        return hn::Mul(at(p.present[side]), hn::Set(tag, alike));
      return hn::Div(at(p.present[side]), hn::Max(length(side), hn::Set(tag, shortest)));
    };
    const std::array edgeWeights{edgeWeight(0), edgeWeight(1), edgeWeight(2), edgeWeight(3)};
    const auto weight = hn::Set(tag, p.weight);
    const auto totalWeight =
        overSides([&](std::size_t side) HWY_ATTR { return edgeWeights[side]; });
    const auto weightedSum = overSides(
        [&](std::size_t side) HWY_ATTR { return hn::Mul(edgeWeights[side], at(p.near[side])); });
    auto curvature = at(p.curvature);
    auto linearTerm = at(p.offset);
    if (p.diagonal != nullptr) {
      // The offset holds the pixel's own share of the blur, which must not enter the centre.
      const auto own = hn::Mul(hn::Set(tag, p.blurCurvature), at(p.diagonal));
      curvature = hn::Add(curvature, own);
      linearTerm = hn::Add(linearTerm, hn::Mul(own, at(p.values)));
    }
    auto result = hn::Div(hn::Add(linearTerm, hn::Mul(weight, weightedSum)),
                          hn::Add(curvature, hn::Mul(weight, totalWeight)));
    if constexpr (IsLast) {
      // The rounds converge slowly, so the last is over-relaxed by the factor 1.5.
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
