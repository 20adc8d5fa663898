#include "langevin/references/gaussian_chain.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <stdexcept>

#include "langevin/references/band_chain.hpp"

namespace langevin::detail {
namespace {

/// In units of the spread: how far a step reaches, and the width of a panel.
constexpr double stepReach = 7.5;
constexpr double panelWidth = 2;
/// Limits on the size of the system, and on the work of solving it.
constexpr double maxPanels = 5000;
constexpr double maxWork = 2e9;

[[noreturn]] void giveUp() {
  throw std::invalid_argument(
      "This exact law is out of reach: sampler.step × target.weight throws the chain too far past "
      "the kink. Make one of them smaller.");
}

struct Node {
  double position = 0;
  double weight = 0;
  double nextMean = 0;
  double mass = 0;
};

std::vector<double> panelEdges(const GaussianChain& chain, double low, double high) {
  if ((high - low) / chain.spread > panelWidth * maxPanels) giveUp();
  std::vector<double> ends = chain.bends;
  ends.insert(ends.end(), {low, 0, high});
  // The mixed penalty's slope is a square root just below 0, so panels shrink towards it.
  for (int level = 0; level < 6; ++level) ends.push_back(-std::ldexp(chain.spread, -2 * level));
  std::erase_if(ends, [&](double end) { return end < low || end > high; });
  std::sort(ends.begin(), ends.end());

  std::vector<double> edges{low};
  for (const double end : ends) {
    const double width = end - edges.back();
    const auto panels = static_cast<int>(std::ceil(width / (panelWidth * chain.spread)));
    for (int left = panels - 1; left >= 0; --left) edges.push_back(end - width * left / panels);
  }
  return edges;
}

std::vector<Node> nodesOf(const GaussianChain& chain, const std::vector<double>& edges) {
  // The six-point Gauss–Legendre rule on [−1, 1].
  constexpr std::array points{-0.9324695142031521, -0.6612093864662645, -0.2386191860831969,
                              0.2386191860831969,  0.6612093864662645,  0.9324695142031521};
  constexpr std::array weights{0.1713244923791704, 0.3607615730481386, 0.4679139345726910,
                               0.4679139345726910, 0.3607615730481386, 0.1713244923791704};
  std::vector<Node> nodes;
  for (std::size_t i = 1; i < edges.size(); ++i) {
    const double half = (edges[i] - edges[i - 1]) / 2;
    for (std::size_t k = 0; k < points.size(); ++k) {
      const double position = edges[i] - half + half * points[k];
      nodes.push_back({position, half * weights[k], chain.mean(position)});
    }
  }
  return nodes;
}

double bell(double offset, double spread) {
  return std::exp(-offset * offset / (2 * spread * spread));
}

/// The nodes whose `key` lies within a step of `center`. They are sorted by it.
std::span<const Node> near(const std::vector<Node>& nodes, double Node::*key, double center,
                           double spread) {
  const auto from = [&](double bound) {
    const auto below = [&](const Node& node) { return node.*key < bound; };
    return static_cast<std::size_t>(std::partition_point(nodes.begin(), nodes.end(), below) -
                                    nodes.begin());
  };
  const std::size_t first = from(center - stepReach * spread);
  return {nodes.data() + first, from(center + stepReach * spread) - first};
}

/// Sets the masses to the stationary law of the discretised chain.
void balance(std::vector<Node>& nodes, double spread) {
  const auto centerOf = [&](const Node& node) {
    return std::clamp(node.nextMean, nodes.front().position, nodes.back().position);
  };
  const auto indexOf = [&](const Node& node) {
    return static_cast<std::size_t>(&node - nodes.data());
  };
  const auto targetsOf = [&](const Node& node) {
    return near(nodes, &Node::position, centerOf(node), spread);
  };
  std::size_t reach = 1;
  for (const Node& from : nodes) {
    for (const Node* end : {&targetsOf(from).front(), &targetsOf(from).back()}) {
      reach = std::max(reach, static_cast<std::size_t>(std::abs(end - &from)));
    }
  }
  if (static_cast<double>(nodes.size()) * std::pow(reach, 2) > maxWork) giveUp();

  BandChain chain(nodes.size(), reach);
  for (const Node& from : nodes) {
    const auto chance = [&](const Node& to) -> double& {
      return chain.chance(indexOf(from), indexOf(to));
    };
    double total = 0;
    for (const Node& to : targetsOf(from))
      total += chance(to) = to.weight * bell(to.position - centerOf(from), spread);
    for (const Node& to : targetsOf(from)) chance(to) /= total;
  }
  const std::vector<double> law = std::move(chain).stationaryLaw();
  for (Node& node : nodes) node.mass = law[indexOf(node)];
}

/// The share of the mass that one step carries close to `end`, or beyond it.
double massNear(const std::vector<Node>& nodes, double end, double inward, double spread) {
  double mass = 0;
  for (const Node& node : nodes) {
    if ((node.nextMean - end) * inward < 3 * spread) mass += node.mass;
  }
  return mass;
}

LineLaw tabulate(const GaussianChain& chain, const std::vector<double>& panels,
                 std::vector<Node> nodes) {
  std::sort(nodes.begin(), nodes.end(),
            [](const Node& a, const Node& b) { return a.nextMean < b.nextMean; });
  const auto density = [&](double at) {
    double sum = 0;
    for (const Node& node : near(nodes, &Node::nextMean, at, chain.spread)) {
      sum += node.mass * bell(at - node.nextMean, chain.spread);
    }
    return sum;
  };
  // Cells of width h add about h²/6 to the variance.
  const double cellWidth =
      std::max(std::min(chain.spread / 6, 0.003), (panels.back() - panels.front()) / 2e4);
  std::vector<double> edges{panels.front()};
  std::vector<double> masses;
  for (std::size_t i = 1; i < panels.size(); ++i) {
    const auto cells = static_cast<int>(std::ceil((panels[i] - panels[i - 1]) / cellWidth));
    appendCells(density, panels[i], cells, edges, masses);
  }
  for (double& edge : edges) edge = chain.output(edge);
  return {std::move(edges), masses};
}

}  // namespace

LineLaw fixedPointOf(const GaussianChain& chain, double low, double high) {
  low -= stepReach * chain.spread;
  high += stepReach * chain.spread;
  for (int attempt = 0; attempt < 12; ++attempt) {
    const std::vector<double> panels = panelEdges(chain, low, high);
    std::vector<Node> nodes = nodesOf(chain, panels);
    balance(nodes, chain.spread);
    const bool leaksBelow = massNear(nodes, low, 1, chain.spread) > 1e-9;
    const bool leaksAbove = massNear(nodes, high, -1, chain.spread) > 1e-9;
    if (!leaksBelow && !leaksAbove) return tabulate(chain, panels, std::move(nodes));
    const double growth = (high - low) / 2;
    if (leaksBelow) low -= growth;
    if (leaksAbove) high += growth;
  }
  giveUp();
}

}  // namespace langevin::detail
