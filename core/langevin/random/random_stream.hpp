#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "langevin/simd/arithmetic.hpp"

namespace langevin::detail {

/// Eight of Chris Doty-Humphrey's SFC64 generators, side by side. Their number is fixed, so the
/// stream is the same whether a vector holds one of them or all.
struct Generators {
  static constexpr std::size_t lanes = 8;
  /// One turn of every generator gives this many 32-bit words.
  static constexpr std::size_t words = 2 * lanes;

  std::array<std::uint64_t, lanes> a{};
  std::array<std::uint64_t, lanes> b{};
  std::array<std::uint64_t, lanes> c{};
  std::uint64_t counter = 1;
};

/// Writes the next outputs: one from each generator in turn, `turns` times.
void drawBits(Generators& generators, std::size_t turns, std::uint64_t* out);

/// The seeded source of all randomness. Each result is valid until the next draw.
class RandomStream {
 public:
  /// Keeps a made-up observation, or perfect samples, independent of a chain with the same seed.
  enum class Purpose { Sampling, Observation, Reference };

  /// Draws are made this many at a time; what a request leaves over is dropped.
  static constexpr std::size_t group = 2 * Generators::words;

  explicit RandomStream(std::uint64_t seed, Purpose purpose = Purpose::Sampling);

  /// Standard normal draws. None exceeds 6.56, which cuts off a probability of 6e-11.
  std::span<const float> normals(std::size_t count);
  ConstBatch normalsLike(ConstBatch shape) {
    return {normals(shape.size()).data(), shape.dimension(), shape.chains()};
  }

  /// out = x + drift + noise, in one pass, for the two terms x and drift. The factor of x must
  /// be 1. The noise is uniform, with this standard deviation. `out` may be either term.
  void addUniformKicks(const std::array<Term, 2>& terms, double deviation, Batch out);

  /// Exponential draws of mean 1: −log u for uniform u.
  std::span<const float> exponentials(std::size_t count);

  /// What a random-walk Metropolis move needs.
  struct Proposals {
    /// Uniform on ±[½, 1]. Leaving out short moves, which achieve little, mixes faster.
    const float* moves = nullptr;
    /// Exponential.
    const float* allowances = nullptr;
  };
  Proposals proposals(std::size_t count);

  /// Uniform on (0, 1). These are copied out, and not made for speed.
  std::vector<double> uniforms(std::size_t count);

 private:
  std::span<float> wholeGroups(std::size_t count);

  Generators generators_;
  Buffer draws_;
};

}  // namespace langevin::detail
