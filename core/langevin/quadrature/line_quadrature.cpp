#include "langevin/quadrature/line_quadrature.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

namespace langevin::detail {
namespace {

constexpr double endless = std::numeric_limits<double>::infinity();
constexpr double rangeEnd = 0x1p40;
/// What lies beyond this counts as tail.
constexpr double tailStart = 0x1p32;
constexpr std::array<double, 5> booleWeights{7 / 90.0, 32 / 90.0, 12 / 90.0, 32 / 90.0, 7 / 90.0};

/// Cells that double in width up to 256, and then grow fourfold.
std::vector<double> firstPlaces(double origin) {
  std::vector<double> places{origin};
  for (double from = 0; from < rangeEnd;) {
    const double to = from == 0 ? 0.25 : from * (from < 256 ? 2 : 4);
    for (int quarter = 1; quarter <= 4; ++quarter) {
      const double offset = from + (to - from) * quarter / 4;
      places.insert(places.end(), {origin - offset, origin + offset});
    }
    from = to;
  }
  std::sort(places.begin(), places.end());
  return places;
}

/// Calls `use(node, rise)` for each local minimum, with how far its higher neighbour lies above it.
/// Beside the edge of a region only the finite neighbour counts, since the rise to the other would
/// never shrink.
template <class Value, class Use>
void forEachMinimum(std::size_t count, Value value, Use use) {
  double before = value(0);
  double here = value(1);
  for (std::size_t node = 1; node + 1 < count; ++node) {
    const double after = value(node + 1);
    if (here < before && here <= after) {
      const auto [lower, higher] = std::minmax(before, after);
      use(node, (higher < endless ? higher : lower) - here);
    }
    before = std::exchange(here, after);
  }
}

void markAround(std::size_t node, std::vector<bool>& marked) {
  marked[(node - 1) / 4] = marked[node / 4] = true;
}

}  // namespace

LineQuadrature::LineQuadrature(const Density& density, const Settings& settings)
    : settings_(settings), least_(endless) {
  for (std::vector<double> places = firstPlaces(settings.origin); !places.empty();) {
    add(density, places);
    std::vector<bool> marked(cells());
    markWells(marked);
    for (const std::vector<double>& guide : guides_) markGuideMinima(guide, marked);
    // Even the widest cell, at the farthest place, cannot make up for a density of e⁻²⁰⁰.
    if (least_ < settings.leastElsewhere + 200) {
      sumUp();
      markErrors(marked);
    }
    places.clear();
    for (std::size_t cell = 0; cell < cells() && cells() < settings.mostCells; ++cell) {
      if (!marked[cell] || !canHalve(cell)) continue;
      for (std::size_t node = 4 * cell; node < 4 * cell + 4; ++node) {
        places.push_back((nodes_[node].at + nodes_[node + 1].at) / 2);
      }
    }
  }
  if (errors_.size() != cells()) sumUp();
}

void LineQuadrature::add(const Density& density, const std::vector<double>& places) {
  const LineValues values = density(places);
  guides_.resize(values.guides.size());
  for (std::size_t k = 0; k < guides_.size(); ++k) {
    guides_[k].insert(guides_[k].end(), values.guides[k].begin(), values.guides[k].end());
  }

  const double leastBefore = least_;
  for (const LineNode& node : values.nodes) least_ = std::min(least_, node.depth);
  const auto weightOf = [](double above) { return above < 700 ? std::exp(-above) : 0; };
  const double rescale = weightOf(leastBefore - least_);

  std::vector<Node> merged;
  merged.reserve(nodes_.size() + places.size());
  auto old = nodes_.begin();
  const auto takeOldUpTo = [&](double place) {
    for (; old != nodes_.end() && old->at < place; ++old)
      merged.emplace_back(*old).weight *= rescale;
  };
  for (std::size_t i = 0; i < places.size(); ++i) {
    takeOldUpTo(places[i]);
    merged.push_back(
        {values.nodes[i], weightOf(values.nodes[i].depth - least_), nodes_.size() + i});
  }
  takeOldUpTo(endless);
  nodes_ = std::move(merged);
}

bool LineQuadrature::canHalve(std::size_t cell) const {
  return width(cell) > 1e-14 * std::max(std::abs(nodes_[4 * cell].at), 1.0);
}

LineQuadrature::Integrals LineQuadrature::integrands(const Node& node) const {
  const double gap = node.at - means_[0];
  const double otherGap = node.otherMean - means_[1];
  const double otherSquare = otherGap * otherGap + node.otherVariance;
  // The root mean square bounds the mean distance, and its tails are as heavy.
  return {1, std::abs(gap), gap * gap, std::sqrt(otherSquare), otherSquare};
}

template <class Of, class Includes>
double LineQuadrature::integral(Of of, Includes includes) const {
  double sum = 0;
  for (std::size_t cell = 0; cell < cells(); ++cell) {
    if (!includes(cell)) continue;
    for (std::size_t i = 0; i < 5; ++i) {
      const Node& node = nodes_[4 * cell + i];
      if (node.weight > 0) sum += width(cell) * booleWeights[i] * node.weight * of(node);
    }
  }
  return sum;
}

template <class Of>
double LineQuadrature::average(Of of) const {
  return integral(of, [](std::size_t) { return true; }) / sums_[Mass];
}

void LineQuadrature::sumUp() {
  sums_ = {integral([](const Node&) { return 1; }, [](std::size_t) { return true; })};
  means_ = {average([](const Node& node) { return node.at; }),
            average([](const Node& node) { return node.otherMean; })};

  constexpr std::array<double, 5> errorWeights{-1 / 12.0, 4 / 12.0, -6 / 12.0, 4 / 12.0, -1 / 12.0};
  sums_ = {};
  errors_.assign(cells(), {});
  for (std::size_t cell = 0; cell < cells(); ++cell) {
    for (std::size_t i = 0; i < 5; ++i) {
      const Node& node = nodes_[4 * cell + i];
      if (node.weight == 0) continue;
      const Integrals values = integrands(node);
      for (std::size_t k = 0; k < values.size(); ++k) {
        const double part = width(cell) * node.weight * values[k];
        sums_[k] += booleWeights[i] * part;
        errors_[cell][k] += errorWeights[i] * part;
      }
    }
  }
}

void LineQuadrature::markErrors(std::vector<bool>& marked) const {
  for (std::size_t cell = 0; cell < cells(); ++cell) {
    for (const Integrand which : {Mass, Distance, Square, OtherDistance, OtherSquare}) {
      // The distances have a kink at the mean, and serve only as a scale.
      const bool isScale = which == Distance || which == OtherDistance;
      const double tolerance = settings_.tolerance * (isScale ? 20 : 1);
      if (std::abs(errors_[cell][which]) > tolerance * sums_[which]) marked[cell] = true;
    }
  }
}

void LineQuadrature::markWells(std::vector<bool>& marked) const {
  const auto depthAt = [&](std::size_t node) { return nodes_[node].depth; };
  forEachMinimum(nodes_.size(), depthAt, [&](std::size_t node, double rise) {
    const bool mayMatter = depthAt(node) - 4 * rise < least_ + 25;
    const double allowed = std::max(0.5, 1e-3 * (depthAt(node) - settings_.leastElsewhere));
    if (mayMatter && rise > allowed) markAround(node, marked);
  });
}

void LineQuadrature::markGuideMinima(const std::vector<double>& guide,
                                     std::vector<bool>& marked) const {
  // A periodic guide has minima without end, so only the few nearest to the origin are followed.
  constexpr std::size_t mostMinima = 6;
  const auto valueAt = [&](std::size_t node) { return guide[nodes_[node].index]; };
  std::vector<std::pair<std::size_t, double>> minima;
  forEachMinimum(nodes_.size(), valueAt,
                 [&](std::size_t node, double rise) { minima.emplace_back(node, rise); });
  auto first = minima.begin();
  auto last = minima.end();
  while (last - first > static_cast<std::ptrdiff_t>(mostMinima)) {
    if (nodes_[first->first].at + nodes_[(last - 1)->first].at < 0) {
      ++first;
    } else {
      --last;
    }
  }
  for (; first != last; ++first) {
    const auto [node, rise] = *first;
    if (rise > std::max(0.01, 1e-3 * std::abs(valueAt(node)))) markAround(node, marked);
  }
}

std::vector<double> LineQuadrature::leastOfGuides() const {
  std::vector<double> least(guides_.size(), endless);
  for (std::size_t k = 0; k < least.size(); ++k) {
    for (const double value : guides_[k]) least[k] = std::min(least[k], value);
  }
  return least;
}

double LineQuadrature::between(Integrand which, double near, double far) const {
  return integral([&](const Node& node) { return integrands(node)[which]; },
                  [&](std::size_t cell) {
                    const double distance = std::abs(nodes_[4 * cell + 2].at);
                    return distance > near && distance < far;
                  });
}

LineNode LineQuadrature::asNode(double at) const {
  if (!(sums_[Mass] > 0)) return {.at = at, .depth = endless};
  double error = 0;
  for (const Integrals& cell : errors_) error += std::abs(cell[Mass]);
  const double atPoles =
      integral([](const Node&) { return 1; }, [&](std::size_t cell) { return !canHalve(cell); });
  return {.at = at,
          .depth = least_ - std::log(sums_[Mass]),
          .otherMean = means_[0],
          .otherVariance = expectation(Square),
          .errorShare = error / sums_[Mass] + average([](const Node& n) { return n.errorShare; }),
          .poleShare = atPoles / sums_[Mass] + average([](const Node& n) { return n.poleShare; }),
          .farShare = between(Mass, tailStart, endless) / sums_[Mass] +
                      average([](const Node& n) { return n.farShare; })};
}

double LineQuadrature::covariance() const {
  return average(
      [&](const Node& node) { return (node.at - means_[0]) * (node.otherMean - means_[1]); });
}

bool LineQuadrature::converges(Integrand which) const {
  double error = sums_[Mass] * average([&](const Node& node) {
                   return node.errorShare * integrands(node)[which];
                 });
  for (const Integrals& cell : errors_) error += std::abs(cell[which]);
  // However little mass a tail has, it must also decay, or its integral diverges.
  const bool falls =
      between(which, tailStart, 16 * tailStart) <= between(which, tailStart / 16, tailStart) / 2;
  return falls && error + between(which, tailStart, endless) < 3e-3 * sums_[which];
}

LineLaw LineQuadrature::law(int parts) const {
  std::vector<double> edges;
  std::vector<double> masses;
  for (std::size_t cell = 0; cell < cells(); ++cell) {
    const Node* nodes = &nodes_[4 * cell];
    // The polynomial through the five nodes, which is what Boole's rule integrates.
    const auto density = [&](double at) {
      const double quarters = 4 * (at - nodes[0].at) / width(cell);
      double sum = 0;
      for (int i = 0; i < 5; ++i) {
        double term = nodes[i].weight;
        for (int j = 0; j < 5; ++j) term *= j == i ? 1 : (quarters - j) / (i - j);
        sum += term;
      }
      return std::max(sum, 0.0);
    };
    const double bound = width(cell) * (nodes[0].weight + nodes[1].weight + nodes[2].weight +
                                        nodes[3].weight + nodes[4].weight);
    if (edges.empty()) edges.push_back(nodes[0].at);
    appendCells(density, nodes[4].at, bound > 1e-9 * sums_[Mass] ? parts : 1, edges, masses);
  }
  return {std::move(edges), masses};
}

}  // namespace langevin::detail
