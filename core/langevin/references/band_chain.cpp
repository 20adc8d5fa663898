#include "langevin/references/band_chain.hpp"

#include <algorithm>
#include <numeric>

namespace langevin::detail {

std::vector<double> BandChain::stationaryLaw() && {
  constexpr double negligible = 1e-100;
  const auto lowest = [&](std::size_t state) { return state - std::min(state, reach_); };

  // Eliminates the states from the last to the first. A transition into an eliminated state is
  // replaced by the transitions out of it.
  std::size_t root = states_ - 1;
  for (; root > 0; --root) {
    const std::size_t count = root - lowest(root);
    const double* down = &chance(root, lowest(root));
    const double leaves = std::accumulate(down, down + count, 0.0);
    if (leaves < negligible) break;  // The states below are never reached.
    for (std::size_t from = lowest(root); from < root; ++from) {
      const double visits = chance(from, root) /= leaves;
      if (visits == 0) continue;
      double* to = &chance(from, lowest(root));
      for (std::size_t i = 0; i < count; ++i) to[i] += visits * down[i];
    }
  }

  std::vector<double> law(states_);
  const auto scale = [&](double factor) {
    for (double& mass : law) mass *= factor;
  };
  law[root] = 1;
  for (std::size_t to = root + 1; to < states_; ++to) {
    for (std::size_t from = lowest(to); from < to; ++from) law[to] += law[from] * chance(from, to);
    if (law[to] > 1 / negligible) scale(negligible);
  }
  scale(1 / std::accumulate(law.begin(), law.end(), 0.0));
  return law;
}

}  // namespace langevin::detail
