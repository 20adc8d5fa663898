#pragma once

#include <cstddef>
#include <span>

namespace langevin::detail {

struct OffsetTap {
  std::size_t offset = 0;
  float value = 0;
};

/// `correlate` works on whole blocks of this many values, so both arrays need room beyond `count`.
inline constexpr std::size_t correlationBlock = 96;

/// out[i] = Σ tap.value · in[i + tap.offset], for i below `count`.
void correlate(std::span<const OffsetTap> taps, const float* in, std::size_t count, float* out);

}  // namespace langevin::detail
