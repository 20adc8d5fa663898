#include "langevin/operators/correlation.hpp"

#include <array>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "langevin/operators/correlation.cpp"
#include <hwy/foreach_target.h>

#include "langevin/simd/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace langevin::detail::HWY_NAMESPACE {

void correlateBlocks(std::span<const OffsetTap> taps, const float* in, std::size_t count,
                     float* out) {
  const hn::CappedTag<float, 16> tag;
  // Six independent sums keep the processor busy. V8 loads all their terms first, so more would not
  // fit in the registers.
  std::array<hn::Vec<decltype(tag)>, 6> sums{};
  const std::size_t lanes = hn::Lanes(tag);
  for (std::size_t i = 0; i < count; i += sums.size() * lanes) {
    sums.fill(hn::Zero(tag));
    for (const OffsetTap& tap : taps) {
      const auto value = hn::Set(tag, tap.value);
      const float* from = in + i + tap.offset;
      HWY_UNROLL(6)
      for (std::size_t k = 0; k < sums.size(); ++k)
        sums[k] = hn::Add(sums[k], hn::Mul(value, hn::LoadU(tag, from + k * lanes)));
    }
    HWY_UNROLL(6)
    for (std::size_t k = 0; k < sums.size(); ++k) hn::StoreU(sums[k], tag, out + i + k * lanes);
  }
}

}  // namespace langevin::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace langevin::detail {

HWY_EXPORT(correlateBlocks);

void correlate(std::span<const OffsetTap> taps, const float* in, std::size_t count, float* out) {
  HWY_DYNAMIC_DISPATCH(correlateBlocks)(taps, in, count, out);
}

}  // namespace langevin::detail
#endif
