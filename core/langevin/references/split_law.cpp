#include "langevin/references/split_law.hpp"

#include <algorithm>
#include <cmath>

#include "langevin/potentials/split_potential.hpp"
#include "langevin/references/stationary_law.hpp"

namespace langevin::detail {
namespace {

struct Lump {
  double position = 0;
  double mass = 0;
};

/// The law as a few hundred point masses, each at the centre of the narrow run of cells it merges.
std::vector<Lump> lumpsOf(const LineLaw& law, double width) {
  const std::vector<double>& edges = law.edges();
  std::vector<Lump> lumps;
  Lump open;
  double start = edges.front();
  for (std::size_t i = 1; i < edges.size(); ++i) {
    const double mass = law.cumulative()[i] - law.cumulative()[i - 1];
    open.position += mass * (edges[i] + edges[i - 1]) / 2;
    open.mass += mass;
    if (edges[i] - start < width && i + 1 < edges.size()) continue;
    if (open.mass > 1e-12) lumps.push_back({open.position / open.mass, open.mass});
    open = {};
    start = edges[i];
  }
  return lumps;
}

Projection projectionOf(const Axis& axis, const std::optional<Sampler>& sampler) {
  return {axis.direction, sampler ? stationaryLawOf(axis, *sampler) : targetLawOf(axis)};
}

}  // namespace

SplitLaw::SplitLaw(const SplitTarget& target, const std::optional<Sampler>& sampler)
    : op_(target.op),
      axes_(axesOf(target)),
      along_{projectionOf(axes_[0], sampler), projectionOf(axes_[1], sampler)} {}

Moments SplitLaw::moments() const {
  Moments moments;
  for (std::size_t k = 0; k < 2; ++k) {
    const Point& direction = axes_[k].direction;
    const double mean = along_[k].law.mean();
    const double variance = along_[k].law.variance();
    for (std::size_t i = 0; i < 2; ++i) {
      moments.mean[i] += direction[i] * mean;
      for (std::size_t j = 0; j < 2; ++j) {
        moments.covariance[i][j] += direction[i] * direction[j] * variance;
      }
    }
  }
  return moments;
}

std::vector<double> SplitLaw::marginal(std::size_t coordinate, const Bins& bins) const {
  if (op_ == Operator::Identity) return along_.at(coordinate).law.massesIn(bins);
  // The coordinate is a weighted sum of both axes, so its law is their convolution. The second is a
  // wide Gaussian.
  const double first = axes_[0].direction.at(coordinate);
  const double second = axes_[1].direction.at(coordinate);
  std::vector<double> masses(bins.count);
  for (const Lump& lump : lumpsOf(along_[0].law, 0.02)) {
    const double shift = first * lump.position;
    const std::vector<double> spread = along_[1].law.massesIn(
        {(bins.low - shift) / second, (bins.high - shift) / second, bins.count});
    for (std::size_t i = 0; i < bins.count; ++i) masses[i] += lump.mass * spread[i];
  }
  return masses;
}

std::vector<double> SplitLaw::masses(const Bins& across, const Bins& up) const {
  std::vector<double> cells(across.count * up.count);
  if (op_ == Operator::Identity) {
    const std::vector<double> columns = marginal(0, across);
    const std::vector<double> rows = marginal(1, up);
    for (std::size_t i = 0; i < cells.size(); ++i) {
      cells[i] = columns[i % across.count] * rows[i / across.count];
    }
    return cells;
  }
  // Each lump of the first axis spreads along a diagonal line, which is followed cell by cell.
  const Point& normal = along_[0].direction;
  const Point& diagonal = along_[1].direction;
  const LineLaw& alongKink = along_[1].law;
  for (const Lump& lump : lumpsOf(along_[0].law, across.width() / 40)) {
    const auto reaching = [&](const Bins& bins, std::size_t coordinate, std::size_t edge) {
      return (bins.edge(edge) - normal[coordinate] * lump.position) / diagonal[coordinate];
    };
    for (std::size_t column = 0, row = 0; column < across.count && row < up.count;) {
      const double enters = std::max(reaching(across, 0, column), reaching(up, 1, row));
      const double right = reaching(across, 0, column + 1);
      const double top = reaching(up, 1, row + 1);
      const double mass = alongKink.massBelow(std::min(right, top)) - alongKink.massBelow(enters);
      cells[row * across.count + column] += lump.mass * std::max(mass, 0.0);
      ++(right < top ? column : row);
    }
  }
  return cells;
}

Positions SplitLaw::draw(std::size_t count, RandomStream& random) const {
  Positions points{std::vector<float>(count), std::vector<float>(count)};
  for (const auto& [direction, law] : along_) {
    const std::vector<double> shares = random.uniforms(count);
    for (std::size_t i = 0; i < count; ++i) {
      const double t = law.quantile(shares[i]);
      points.x[i] += static_cast<float>(direction[0] * t);
      points.y[i] += static_cast<float>(direction[1] * t);
    }
  }
  return points;
}

ExactLaw SplitLaw::summary() const {
  ExactLaw law{moments(), std::vector<double>(rowsOf(op_).size())};
  for (std::size_t k = 0; k < 2; ++k) {
    if (k < law.massOnKink.size()) law.massOnKink[k] = along_[k].law.massAt(0);
    law.squaredBias += squaredDistance(along_[k].law, targetLawOf(axes_[k]));
  }
  return law;
}

std::vector<double> sharesOnKinks(Operator op, const Positions& points) {
  std::vector<double> shares;
  for (const Point& row : rowsOf(op)) {
    double onKink = 0;
    for (std::size_t i = 0; i < points.x.size(); ++i) {
      onKink += row[0] * points.x[i] + row[1] * points.y[i] == 0 ? 1 : 0;
    }
    shares.push_back(onKink / static_cast<double>(points.x.size()));
  }
  return shares;
}

}  // namespace langevin::detail
