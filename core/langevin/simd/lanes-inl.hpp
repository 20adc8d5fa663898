// What the kernels share. Highway compiles this header once for each instruction set, hence the
// toggling guard.
//
// Kernels keep to +, −, ×, ÷, √ and bit operations, which IEEE 754 rounds alike everywhere, and
// never combine the lanes of a vector. That is why the vector width does not change the result.
#if defined(LANGEVIN_SIMD_LANES_INL_HPP) == defined(HWY_TARGET_TOGGLE)
#ifdef LANGEVIN_SIMD_LANES_INL_HPP
#undef LANGEVIN_SIMD_LANES_INL_HPP
#else
#define LANGEVIN_SIMD_LANES_INL_HPP
#endif

#include <hwy/highway.h>

#include <cstddef>

HWY_BEFORE_NAMESPACE();
namespace langevin::detail::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// Calls `body(tag, index)` so that vectors of `tag` at `index` cover [0, count) exactly once.
template <class Body>
HWY_INLINE void forEachVector(std::size_t count, Body body) {
  const hn::ScalableTag<float> full;
  const hn::CappedTag<float, 4> quad;
  const hn::CappedTag<float, 1> single;
  std::size_t i = 0;
  for (; i + hn::Lanes(full) <= count; i += hn::Lanes(full)) body(full, i);
  if constexpr (hn::MaxLanes(full) > 4) {
    for (; i + hn::Lanes(quad) <= count; i += hn::Lanes(quad)) body(quad, i);
  }
  for (; i < count; ++i) body(single, i);
}

/// Hides a constant from the compiler. V8 rebuilds a vector that it knows to be constant on every
/// turn of a loop, but keeps any other in a register.
template <class T>
HWY_INLINE T hoisted(T constant) {
#if HWY_ARCH_WASM
  // Not a volatile: LLVM 14 moves a broadcast load past later stores to the same slot.
  asm("" : "+r"(constant));
#endif
  return constant;
}

/// `size` times the sign of `t`, where the sign of 0 is 0.
template <class D, class V = hn::Vec<D>>
HWY_INLINE V timesSign(D tag, V size, V t) {
  const V zero = hn::Zero(tag);
  return hn::Sub(hn::IfThenElseZero(hn::Gt(t, zero), size),
                 hn::IfThenElseZero(hn::Lt(t, zero), size));
}

/// `t`, moved into [−limit, limit].
template <class D, class V = hn::Vec<D>>
HWY_INLINE V clampTo(D tag, V limit, V t) {
  return hn::Min(hn::Max(t, hn::Sub(hn::Zero(tag), limit)), limit);
}

}  // namespace langevin::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
