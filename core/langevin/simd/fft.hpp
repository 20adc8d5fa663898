#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "langevin/simd/batch.hpp"

namespace langevin::detail {

/// Complex sequences side by side: element k of sequence j is at k · lanes + j.
struct Sequences {
  static constexpr std::size_t lanes = 16;
  float* re;
  float* im;

  /// Swapping the real and imaginary parts twiddles the transform into the inverse one, without its
  /// factor 1/n.
  [[nodiscard]] Sequences swapped() const { return {im, re}; }
};

/// The discrete Fourier transform of any length, in O(n log n). Eigen's does not use SIMD, and
/// takes O(n²) at a prime length.
class Fft {
 public:
  struct Twiddle {
    float re = 1;
    float im = 0;
  };

  explicit Fft(std::size_t length);

  /// Where the sequences are to be written, and where `transform` leaves its result. Three more
  /// elements follow, which it leaves alone.
  Sequences values() { return sequencesIn(values_); }
  void transform() { run(values()); }
  /// The inverse transform, without its factor 1/n.
  void transformBack() { run(values().swapped()); }

 private:
  static Sequences sequencesIn(Buffer& buffer) {
    return {buffer.data(), buffer.data() + buffer.size() / 2};
  }
  void run(Sequences data);
  void runByConvolution(Sequences data);
  void prepareConvolution();

  std::size_t length_;
  std::vector<std::size_t> radices_;
  /// The twiddle factors exp(−2πik/n), or the chirp exp(−πik²/n) of Bluestein's algorithm.
  std::vector<Twiddle> twiddles_;
  Buffer values_;
  Buffer spare_;
  // With a large prime factor, the transform is a convolution of a better length (Bluestein).
  std::unique_ptr<Fft> longer_;
  std::vector<Twiddle> filter_;
};

}  // namespace langevin::detail
