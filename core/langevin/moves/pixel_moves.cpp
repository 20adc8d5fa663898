#include "langevin/moves/pixel_moves.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "langevin/moves/pixel_moves.cpp"
#include <hwy/foreach_target.h>

#include "langevin/total_variation/differences-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace langevin::detail::HWY_NAMESPACE {

using Side = PixelGroup::Side;

/// The change of TV when the pixels from `j` on move from `old` to `moved`.
template <bool Colour, class D, class V = hn::Vec<D>>
HWY_INLINE V anisotropicChange(D tag, const PixelGroup& p, std::size_t j, V old, V moved) {
  const auto towards = [&](Side side) HWY_ATTR {
    const V at = hn::LoadU(tag, p.near[side] + j);
    const auto length = [&](V value) HWY_ATTR {
      return edgeLength<Colour>(tag, p.others[side], j, hn::Sub(value, at));
    };
    return hn::Mul(hn::LoadU(tag, p.present[side] + j), hn::Sub(length(moved), length(old)));
  };
  return hn::Add(hn::Add(towards(Side::Left), towards(Side::Right)),
                 hn::Add(towards(Side::Above), towards(Side::Below)));
}

/// A pixel enters its own term, and those of its neighbours to the left and above.
template <bool Colour, class D, class V = hn::Vec<D>>
HWY_INLINE V isotropicChange(D tag, const PixelGroup& p, std::size_t j, V old, V moved) {
  const auto at = [&](const float* values) HWY_ATTR { return hn::LoadU(tag, values + j); };
  const auto near = [&](Side side) HWY_ATTR { return at(p.near[side]); };
  const auto ifThere = [&](Side side, V value)
                           HWY_ATTR { return hn::Mul(at(p.present[side]), value); };
  const V leftDown = ifThere(Side::Below, hn::Sub(at(p.belowLeft), near(Side::Left)));
  const V aboveRight = ifThere(Side::Right, hn::Sub(at(p.aboveRight), near(Side::Above)));
  const auto length = [&](Side side, V right, V down) HWY_ATTR {
    return edgeLength<Colour>(tag, p.others[side], j, right, down);
  };
  const auto terms = [&](V value) HWY_ATTR {
    const V own = length(Side::Right, ifThere(Side::Right, hn::Sub(near(Side::Right), value)),
                         ifThere(Side::Below, hn::Sub(near(Side::Below), value)));
    const V left =
        ifThere(Side::Left, length(Side::Left, hn::Sub(value, near(Side::Left)), leftDown));
    const V above =
        ifThere(Side::Above, length(Side::Above, aboveRight, hn::Sub(value, near(Side::Above))));
    return hn::Add(own, hn::Add(left, above));
  };
  return hn::Sub(terms(moved), terms(old));
}

template <TotalVariation Kind, bool Blurred, bool Colour = false>
void moveGroup(const PixelGroup& group, const PixelProposals& proposals, float* out) {
  forEachVector(group.count, [out, p = group, draws = proposals, half = hidden(0.5F)](
                                 auto tag, std::size_t j) HWY_ATTR {
    const auto old = hn::LoadU(tag, p.values + j);
    const auto move = hn::Mul(hn::LoadU(tag, draws.reach + j), hn::LoadU(tag, draws.moves + j));
    const auto moved = hn::Add(old, move);
    const auto halfMove = hn::Mul(hn::Set(tag, half), move);

    auto slope = hn::Sub(hn::Mul(hn::LoadU(tag, p.curvature + j), hn::Add(old, halfMove)),
                         hn::LoadU(tag, p.offset + j));
    if constexpr (Blurred) {
      const auto curvature = hn::Mul(hn::Set(tag, p.blurCurvature), hn::LoadU(tag, p.diagonal + j));
      slope = hn::Add(slope, hn::Mul(curvature, halfMove));
    }
    const auto tvChange = Kind == TotalVariation::Isotropic
                              ? isotropicChange<Colour>(tag, p, j, old, moved)
                              : anisotropicChange<Colour>(tag, p, j, old, moved);
    const auto cost = hn::Add(hn::Mul(move, slope), hn::Mul(hn::Set(tag, p.weight), tvChange));
    const auto taken = hn::IfThenElseZero(hn::Lt(cost, hn::LoadU(tag, draws.allowances + j)), move);
    hn::StoreU(hn::Add(old, taken), tag, out + j);
  });
}

template <TotalVariation Kind>
void moveGroupOfKind(const PixelGroup& group, const PixelProposals& proposals, float* out) {
  if (group.diagonal != nullptr) return moveGroup<Kind, true>(group, proposals, out);
  if (group.others[0] != nullptr) return moveGroup<Kind, false, true>(group, proposals, out);
  moveGroup<Kind, false>(group, proposals, out);
}

void moveAnyGroup(const PixelGroup& group, const PixelProposals& proposals, float* out) {
  if (group.kind == TotalVariation::Isotropic) {
    return moveGroupOfKind<TotalVariation::Isotropic>(group, proposals, out);
  }
  moveGroupOfKind<TotalVariation::Anisotropic>(group, proposals, out);
}

void sumOtherChannels(const PixelGroup& group, std::array<std::ptrdiff_t, 2> distances,
                      float* room) {
  // out (+)= scale · Σ (a − b)², over the two other channels.
  const auto addSquares = [=, count = group.count](Side side, const float* a, const float* b,
                                                   const float* scale, bool isFirst) HWY_ATTR {
    forEachVector(count, [=, out = room + side * count](auto tag, std::size_t j) HWY_ATTR {
      const auto square = [&](std::ptrdiff_t distance) HWY_ATTR {
        const auto gap =
            hn::Sub(hn::LoadU(tag, a + distance + j), hn::LoadU(tag, b + distance + j));
        return hn::Mul(gap, gap);
      };
      const auto sum =
          hn::Mul(hn::LoadU(tag, scale + j), hn::Add(square(distances[0]), square(distances[1])));
      hn::StoreU(isFirst ? sum : hn::Add(sum, hn::LoadU(tag, out + j)), tag, out + j);
    });
  };
  const auto& near = group.near;
  const auto& present = group.present;
  for (const Side side : {Side::Left, Side::Right, Side::Above, Side::Below})
    addSquares(side, group.values, near[side], present[side], true);
  if (group.kind == TotalVariation::Anisotropic) return;
  addSquares(Side::Left, group.belowLeft, near[Side::Left], present[Side::Below], false);
  addSquares(Side::Above, group.aboveRight, near[Side::Above], present[Side::Right], false);
  addSquares(Side::Right, group.values, near[Side::Below], present[Side::Below], false);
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

HWY_EXPORT(moveAnyGroup);
HWY_EXPORT(sumOtherChannels);
HWY_EXPORT(copyAndCount);

void addOtherChannels(PixelGroup& group, std::array<std::ptrdiff_t, 2> distances, float* room) {
  HWY_DYNAMIC_DISPATCH(sumOtherChannels)(group, distances, room);
  for (std::size_t side = 0; side < 4; ++side) group.others[side] = room + side * group.count;
}

void movePixels(const PixelGroup& group, const PixelProposals& proposals, float* out) {
  HWY_DYNAMIC_DISPATCH(moveAnyGroup)(group, proposals, out);
}

void MovedPixels::count(std::span<const float> before, const float* after, float* out) {
  offered_ += static_cast<double>(before.size());
  moved_ += static_cast<double>(HWY_DYNAMIC_DISPATCH(copyAndCount)(before, after, out));
}

}  // namespace langevin::detail
#endif
