// The forward differences K of a picture, and Kᵀ. Compiled once for each instruction set.
#if defined(LANGEVIN_TOTAL_VARIATION_DIFFERENCES_INL_HPP) == defined(HWY_TARGET_TOGGLE)
#ifdef LANGEVIN_TOTAL_VARIATION_DIFFERENCES_INL_HPP
#undef LANGEVIN_TOTAL_VARIATION_DIFFERENCES_INL_HPP
#else
#define LANGEVIN_TOTAL_VARIATION_DIFFERENCES_INL_HPP
#endif

#include "langevin/simd/lanes-inl.hpp"
#include "langevin/support/picture_view.hpp"

HWY_BEFORE_NAMESPACE();
namespace langevin::detail::HWY_NAMESPACE {

/// Calls `body(tag, index, right, down)` with the differences from pixels to their neighbours,
/// which are 0 in the last column and the last row. `hasRight` is 0 in the last column, else 1;
/// it lets one long loop run across the ends of the rows.
template <class Body>
HWY_INLINE void forEachDifference(Shape shape, const float* hasRight, const float* x, Body body) {
  const auto visit = [=](std::size_t first, std::size_t count, std::size_t toRight,
                         std::size_t toBelow) HWY_ATTR {
    forEachVector<2>(count, [=](auto tag, std::size_t offset) HWY_ATTR {
      const std::size_t i = first + offset;
      const auto here = hn::LoadU(tag, x + i);
      const auto right = hn::Sub(hn::LoadU(tag, x + i + toRight), here);
      body(tag, i, hn::Mul(right, hn::LoadU(tag, hasRight + i)),
           hn::Sub(hn::LoadU(tag, x + i + toBelow), here));
    });
  };
  const std::size_t lastRow = shape.pixels() - shape.width;
  visit(0, lastRow, 1, shape.width);
  visit(lastRow, shape.width - 1, 1, 0);
  visit(shape.pixels() - 1, 1, 0, 0);
}

/// Kᵀp at the pixels from `i` on, for the two halves of an EdgeField p.
template <class D>
HWY_INLINE hn::Vec<D> adjointAt(D tag, const float* right, const float* down, std::size_t width,
                                std::size_t i) {
  return hn::Add(hn::Sub(hn::LoadU(tag, right + i - 1), hn::LoadU(tag, right + i)),
                 hn::Sub(hn::LoadU(tag, down + i - width), hn::LoadU(tag, down + i)));
}

template <class V>
HWY_INLINE V lengthOf(V right, V down) {
  return hn::Sqrt(hn::Add(hn::Mul(right, right), hn::Mul(down, down)));
}

/// The length of one or two differences in one channel. In colour, `others[i]` is what the other
/// channels add to its square.
template <bool Colour, class D, class V, class... Second>
HWY_INLINE V edgeLength(D tag, const float* others, std::size_t i, V first, Second... second) {
  if constexpr (Colour) {
    V sum = hn::Add(hn::LoadU(tag, others + i), hn::Mul(first, first));
    ((sum = hn::Add(sum, hn::Mul(second, second))), ...);
    return hn::Sqrt(sum);
  } else if constexpr (sizeof...(second) == 0) {
    return hn::Abs(first);
  } else {
    return lengthOf(first, second...);
  }
}

}  // namespace langevin::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
