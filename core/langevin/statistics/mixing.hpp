#pragma once

#include <cstddef>
#include <span>

namespace langevin::detail {

/// Some coordinates of some chains at evenly spaced times: time after time, and within each time
/// chain after chain.
struct Traces {
  std::span<const float> values;
  std::size_t chains = 1;
  std::size_t coordinates = 1;

  [[nodiscard]] std::size_t times() const { return values.size() / (chains * coordinates); }
  [[nodiscard]] float at(std::size_t time, std::size_t chain, std::size_t coordinate) const {
    return values[(time * chains + chain) * coordinates + coordinate];
  }
  [[nodiscard]] Traces from(std::size_t time) const {
    return {values.subspan(time * chains * coordinates), chains, coordinates};
  }
};

/// Whether stretches of the chains lie so far apart that they cannot yet stand for their law.
/// Chains that pass may still have missed a part of it.
bool showsNoMixing(const Traces& traces);

/// The variance over all times and chains, averaged over the coordinates.
double averageVariance(const Traces& traces);

/// The share of the chains that never moved.
double shareAtRest(const Traces& traces);

/// The largest absolute value near which one coordinate has stayed in all chains.
double steadyMagnitude(const Traces& traces);

}  // namespace langevin::detail
