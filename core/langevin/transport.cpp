#include "langevin/transport.hpp"

// With this LEMON needs no compiled library.
#define LEMON_ONLY_TEMPLATES
#include <lemon/network_simplex.h>
#include <lemon/smart_graph.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <string>

#include "langevin/support/checks.hpp"

namespace langevin {
namespace {

using Graph = lemon::SmartDigraph;
using Whole = long long;  // the type that LEMON tests for

/// About 350 MB.
constexpr std::int64_t maxPairs = 5'000'000;
/// In whole numbers the simplex method cannot cycle on rounding errors.
constexpr double totalMass = 0x1p52;
constexpr double largestCost = 0x1p40;

void checkCloud(const std::string& name, const Cloud& cloud) {
  const std::size_t size = cloud.x.size();
  if (size == 0) detail::refuse(name + ".x", "at least one number", "none");
  const auto checkLength = [&](const std::string& field, const std::vector<double>& values) {
    if (values.size() != size) {
      detail::refuse(field, "as long as " + name + ".x, " + std::to_string(size),
                     std::to_string(values.size()));
    }
    detail::checkValues(field, values);
  };
  checkLength(name + ".x", cloud.x);
  checkLength(name + ".y", cloud.y);
  if (cloud.weights.empty()) return;
  checkLength(name + ".weights", cloud.weights);
  const auto [least, most] = std::minmax_element(cloud.weights.begin(), cloud.weights.end());
  if (*least < 0) detail::refuse(name + ".weights", "0 or more", detail::show(*least));
  if (*most == 0) detail::refuse(name + ".weights", "positive somewhere", "only zeros");
}

/// Whole numbers that sum to `totalMass`.
std::vector<Whole> massesOf(const Cloud& cloud) {
  std::vector<double> upTo = cloud.weights;
  upTo.resize(cloud.x.size(), 1);
  std::partial_sum(upTo.begin(), upTo.end(), upTo.begin());
  std::vector<Whole> masses(upTo.size());
  std::transform(upTo.begin(), upTo.end(), masses.begin(),
                 [&](double sum) { return std::llround(sum / upTo.back() * totalMass); });
  std::adjacent_difference(masses.begin(), masses.end(), masses.begin());
  return masses;
}

/// The arc from point i of `a` to point j of `b` has the id i · |b| + j.
struct ArcCosts {
  const Cloud& a;
  const Cloud& b;
  double scale = 1;

  [[nodiscard]] double squaredDistance(std::size_t id) const {
    const double dx = a.x[id / b.x.size()] - b.x[id % b.x.size()];
    const double dy = a.y[id / b.x.size()] - b.y[id % b.x.size()];
    return dx * dx + dy * dy;
  }
  Whole operator[](Graph::Arc arc) const {
    return static_cast<Whole>(scale * squaredDistance(static_cast<std::size_t>(Graph::id(arc))));
  }
};

}  // namespace

double squaredWasserstein(const Cloud& a, const Cloud& b) {
  checkCloud("a", a);
  checkCloud("b", b);
  const std::size_t pairs = detail::checkCount(
      "The size of a × the size of b",
      static_cast<std::int64_t>(a.x.size()) * static_cast<std::int64_t>(b.x.size()), 1, maxPairs);

  ArcCosts costs{a, b};
  double farthest = 1e-200;
  for (std::size_t id = 0; id < pairs; ++id)
    farthest = std::max(farthest, costs.squaredDistance(id));
  costs.scale = largestCost / farthest;

  Graph graph;
  Graph::NodeMap<Whole> supplies(graph);
  for (const Whole mass : massesOf(a)) supplies[graph.addNode()] = mass;
  for (const Whole mass : massesOf(b)) supplies[graph.addNode()] = -mass;
  graph.reserveArc(static_cast<int>(pairs));
  const auto sources = static_cast<int>(a.x.size());
  for (int from = 0; from < sources; ++from) {
    for (int to = sources; to < graph.nodeNum(); ++to) {
      graph.addArc(Graph::nodeFromId(from), Graph::nodeFromId(to));
    }
  }

  lemon::NetworkSimplex<Graph, Whole> simplex(graph);
  simplex.costMap(costs).supplyMap(supplies).run();
  double total = 0;
  for (std::size_t id = 0; id < pairs; ++id) {
    const Whole flow = simplex.flow(Graph::arcFromId(static_cast<int>(id)));
    if (flow != 0) total += static_cast<double>(flow) * costs.squaredDistance(id);
  }
  return total / totalMass;
}

}  // namespace langevin
