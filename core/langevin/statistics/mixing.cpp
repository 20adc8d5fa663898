#include "langevin/statistics/mixing.hpp"

#include <algorithm>
#include <cmath>

namespace langevin::detail {
namespace {

/// The share of a coordinate's variance that lies between `pieces` equal stretches of time. Each
/// stretch is one group for each chain, or if `pooled` one for all. It is 0 for a coordinate that
/// never varies.
double shareBetween(const Traces& traces, std::size_t coordinate, std::size_t pieces, bool pooled) {
  const std::size_t length = traces.times() / pieces;
  const std::size_t together = pooled ? traces.chains : 1;
  const double shift = traces.at(0, 0, coordinate);
  double sum = 0;
  double squares = 0;
  double squaresOfGroups = 0;
  for (std::size_t group = 0; group < pieces * traces.chains / together; ++group) {
    double groupSum = 0;
    const std::size_t first = group % pieces * length;
    for (std::size_t chain = group / pieces; chain < group / pieces + together; ++chain) {
      for (std::size_t time = first; time < first + length; ++time) {
        const double value = traces.at(time, chain, coordinate) - shift;
        groupSum += value;
        squares += value * value;
      }
    }
    sum += groupSum;
    squaresOfGroups += groupSum * groupSum / static_cast<double>(length * together);
  }
  const double ofMean = sum * sum / static_cast<double>(pieces * traces.chains * length);
  return squares > ofMean ? (squaresOfGroups - ofMean) / (squares - ofMean) : 0;
}

/// Whether this one coordinate shows that the chains have not mixed.
bool isUnmixed(const Traces& traces, std::size_t coordinate) {
  // The share of the variance between eighths of a chain is about 0.87 for a random walk, and 7/n
  // for n independent draws. With many coordinates, one would exceed the limit by chance.
  if (traces.chains == 1)
    return traces.coordinates <= 8 && shareBetween(traces, coordinate, 8, false) > 0.65;
  // Chains with momentum and little friction oscillate in phase. Each alone looks mixed, but their
  // average varies over time.
  if (traces.chains >= 8 && shareBetween(traces, coordinate, traces.times(), true) > 0.5)
    return true;
  // This share is about 1 − 1/R-hat². A large ensemble only has to forget its start, which it has
  // done at a share of 0.7.
  return shareBetween(traces, coordinate, 2, false) >
         0.7 - 0.5 / static_cast<double>(traces.chains);
}

}  // namespace

bool showsNoMixing(const Traces& traces) {
  double total = 0;
  for (std::size_t coordinate = 0; coordinate < traces.coordinates; ++coordinate) {
    if (isUnmixed(traces, coordinate)) return true;
    if (traces.chains == 1) total += shareBetween(traces, coordinate, 2, false);
  }
  // A share of 0.2 means about five independent draws in a chain. For a random walk it is 0.5.
  return total > 0.2 * static_cast<double>(traces.coordinates);
}

double averageVariance(const Traces& traces) {
  const auto count = static_cast<double>(traces.times() * traces.chains);
  double total = 0;
  for (std::size_t coordinate = 0; coordinate < traces.coordinates; ++coordinate) {
    double sum = 0;
    double squares = 0;
    for (std::size_t i = coordinate; i < traces.values.size(); i += traces.coordinates) {
      const double value = traces.values[i] - traces.values[coordinate];
      sum += value;
      squares += value * value;
    }
    total += (squares - sum * sum / count) / count;
  }
  return total / static_cast<double>(traces.coordinates);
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
