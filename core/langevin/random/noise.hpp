#pragma once

#include "langevin/random/random_stream.hpp"
#include "langevin/simd/arithmetic.hpp"

// Fresh noise as the last term of a sum: assign(next, x - tau * slope + spread * normal(random)).
namespace langevin::detail {

struct Noise {
  RandomStream& random;
  double factor = 1;
};

inline Noise normal(RandomStream& random) { return {random}; }
inline Noise operator*(double factor, Noise noise) { return {noise.random, factor * noise.factor}; }

template <class Rest>
struct NoisySum {
  Rest rest;
  Noise noise;
};

auto operator+(const Summand auto& rest, Noise noise) {
  return NoisySum<decltype(asSum(rest))>{asSum(rest), noise};
}

/// Draws the noise piece by piece, so that it never leaves the L1 cache.
template <class Rest>
void assign(Batch out, const NoisySum<Rest>& sum) {
  constexpr std::size_t piece = 32 * RandomStream::group;
  for (std::size_t first = 0; first < out.size(); first += piece) {
    const std::size_t count = std::min(piece, out.size() - first);
    Rest rest = sum.rest;
    for (Term& term : rest.terms) term.values += first;
    const ConstBatch draws(sum.noise.random.normals(count).data(), count, 1);
    assign(Batch(out.data() + first, count, 1), rest + sum.noise.factor * draws);
  }
}

}  // namespace langevin::detail
