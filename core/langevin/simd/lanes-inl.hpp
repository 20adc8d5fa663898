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
#include <type_traits>

HWY_BEFORE_NAMESPACE();
namespace langevin::detail::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// Hides a value from the compiler of the WebAssembly. V8 may rebuild a vector that it knows to be
/// constant on every turn of a loop, and LLVM rewrites some operations into forms that V8 runs
/// slowly.
template <class T>
HWY_INLINE T hidden(T value) {
#if HWY_ARCH_WASM
  // Not a volatile: LLVM 14 moves a broadcast load past later stores to the same slot.
  if constexpr (std::is_arithmetic_v<T>) {
    asm("" : "+r"(value));
  } else {
    asm("" : "+r"(value.raw));
  }
#endif
  return value;
}

/// Calls `body(tag, index)` so that vectors of `tag` at `index` cover [0, count) exactly once.
/// A short body is worth unrolling: V8 checks for interrupts on every turn of a loop.
template <std::size_t Unrolled = 1, class Body>
HWY_INLINE void forEachVector(std::size_t count, Body body) {
  const hn::ScalableTag<float> full;
  const hn::CappedTag<float, 4> quad;
  const hn::CappedTag<float, 1> single;
  // From a known 0, LLVM would form the unrolled addresses with "or", which no load can absorb.
  auto i = hidden<std::size_t>(0);
  if constexpr (Unrolled > 1) {
    for (; i + Unrolled * hn::Lanes(full) <= count; i += Unrolled * hn::Lanes(full)) {
      HWY_UNROLL(4)
      for (std::size_t k = 0; k < Unrolled; ++k) body(full, i + k * hn::Lanes(full));
    }
  }
  for (; i + hn::Lanes(full) <= count; i += hn::Lanes(full)) body(full, i);
  if constexpr (hn::MaxLanes(full) > 4) {
    for (; i + hn::Lanes(quad) <= count; i += hn::Lanes(quad)) body(quad, i);
  }
#if HWY_COMPILER_CLANG
#pragma clang loop vectorize(disable) unroll(disable)
#endif
  for (; i < count; ++i) body(single, i);
}

/// The terms at `i`, added from the right.
template <class D, class Terms>
HWY_INLINE hn::Vec<D> sumAt(D tag, const Terms& terms, std::size_t i) {
  auto sum = hn::Mul(hn::Set(tag, terms.back().factor), hn::LoadU(tag, terms.back().values + i));
  HWY_UNROLL(4)
  for (std::size_t k = 2; k <= terms.size(); ++k) {
    const auto& term = terms[terms.size() - k];
    sum = hn::Add(sum, hn::Mul(hn::Set(tag, term.factor), hn::LoadU(tag, term.values + i)));
  }
  return sum;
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
