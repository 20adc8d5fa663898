#include "langevin/statistics/mixing.hpp"

#include <algorithm>
#include <cmath>

namespace langevin::detail {
namespace {

/// The share of a coordinate's variance that lies between the halves of the chains, which is about
/// 1 − 1/R-hat². It is 0 for a coordinate that never varies.
double shareBetweenHalves(const Traces& traces, std::size_t coordinate) {
  const std::size_t length = traces.times() / 2;
  const double shift = traces.at(0, 0, coordinate);
  double sum = 0;
  double squares = 0;
  double squaresOfHalves = 0;
  for (std::size_t half = 0; half < 2 * traces.chains; ++half) {
    double halfSum = 0;
    for (std::size_t time = 0; time < length; ++time) {
      const double value = traces.at(half % 2 * length + time, half / 2, coordinate) - shift;
      halfSum += value;
      squares += value * value;
    }
    sum += halfSum;
    squaresOfHalves += halfSum * halfSum / static_cast<double>(length);
  }
  const double ofMean = sum * sum / static_cast<double>(2 * traces.chains * length);
  return squares > ofMean ? (squaresOfHalves - ofMean) / (squares - ofMean) : 0;
}

}  // namespace

bool showsNoMixing(const Traces& traces) {
  double average = 0;
  double largest = 0;
  for (std::size_t coordinate = 0; coordinate < traces.coordinates; ++coordinate) {
    const double share = shareBetweenHalves(traces, coordinate);
    average += share / static_cast<double>(traces.coordinates);
    largest = std::max(largest, share);
  }
  // One chain is read along its length, and at 0.2 it holds about five independent draws; a random
  // walk scores 0.5. Many chains need only forget their start, which at 0.7 they just have. With
  // one chain, a single coordinate's share is too noisy to judge by.
  const double limit = 0.7 - 0.5 / static_cast<double>(traces.chains);
  return (traces.chains == 1 ? average : largest) > limit;
}

double shareAtRest(const Traces& traces) {
  double resting = 0;
  for (std::size_t chain = 0; chain < traces.chains; ++chain) {
    bool moved = false;
    for (std::size_t i = 0; i < traces.coordinates && !moved; ++i) {
      moved = traces.at(0, chain, i) != traces.at(traces.times() - 1, chain, i);
    }
    resting += moved ? 0 : 1;
  }
  return resting / static_cast<double>(traces.chains);
}

double steadyMagnitude(const Traces& traces) {
  double largest = 0;
  for (std::size_t i = 0; i < traces.coordinates; ++i) {
    const double first = traces.at(0, 0, i);
    bool steady = true;
    for (std::size_t chain = 0; chain < traces.chains; ++chain) {
      steady =
          steady && std::abs(traces.at(traces.times() - 1, chain, i) - first) < std::abs(first) / 2;
    }
    if (steady) largest = std::max(largest, std::abs(first));
  }
  return largest;
}

}  // namespace langevin::detail
