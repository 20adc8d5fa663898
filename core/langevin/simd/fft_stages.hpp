#pragma once

#include <span>

#include "langevin/simd/fft.hpp"

namespace langevin::detail {

inline constexpr std::size_t largestRadix = 31;

/// One stage of Stockham's transform, which needs no reordering at its end.
struct FftStage {
  /// 2, 4, or odd.
  std::size_t radix = 0;
  /// The product of the earlier stages' radices.
  std::size_t done = 1;
  /// exp(−2πik/n), for every k below the length n.
  std::span<const Fft::Twiddle> twiddles;
};

void runFftStage(const FftStage& stage, Sequences in, Sequences out);

/// Multiplies element k of every sequence by factors[k]. `out` may be `in`.
void multiplyEach(std::span<const Fft::Twiddle> factors, Sequences in, Sequences out);

struct Rows {
  float* first;
  std::size_t stride;
};

/// Both counts are those of `from`, and multiples of 4.
void transpose(Rows from, std::size_t rows, std::size_t columns, Rows to);

}  // namespace langevin::detail
