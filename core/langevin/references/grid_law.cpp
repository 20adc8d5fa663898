#include "langevin/references/grid_law.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace langevin::detail {
namespace {

MassGrid fineGrid(const Program& potential) {
  const MassGrid middle(potential, findMass(potential).refinedEdges(240));
  MassGrid fine(potential, middle.refinedEdges(480));
  if (std::abs(fine.logTotal - middle.logTotal) > 0.02) {
    throw NotADensity(
        "The integral of exp(−U) does not settle. Either it cannot be normalised, or it has a "
        "spike "
        "or ridge that is too narrow for the grid.");
  }
  return fine;
}

struct Overlap {
  std::size_t cell;
  std::size_t bin;
  /// The share of the cell that lies in the bin.
  double share;
};

std::vector<Overlap> overlapsOf(const std::vector<double>& edges, const Bins& bins) {
  std::vector<Overlap> overlaps;
  for (std::size_t cell = 0, bin = 0; cell + 1 < edges.size() && bin < bins.count;) {
    const double length =
        std::min(edges[cell + 1], bins.edge(bin + 1)) - std::max(edges[cell], bins.edge(bin));
    if (length > 0) overlaps.push_back({cell, bin, length / (edges[cell + 1] - edges[cell])});
    ++(edges[cell + 1] < bins.edge(bin + 1) ? cell : bin);
  }
  return overlaps;
}

}  // namespace

GridLaw::GridLaw(const Program& potential)
    : grid_(fineGrid(potential)),
      along_{Projection{{1, 0}, grid_.marginal(0)}, Projection{{0, 1}, grid_.marginal(1)}} {}

Moments GridLaw::moments() const {
  Moments moments{{along_[0].law.mean(), along_[1].law.mean()}};
  for (std::size_t i = 0; i < grid_.masses.size(); ++i) {
    const Point offset{grid_.center(0, i % grid_.cells(0)) - moments.mean[0],
                       grid_.center(1, i / grid_.cells(0)) - moments.mean[1]};
    for (std::size_t k = 0; k < 4; ++k) {
      moments.covariance[k / 2][k % 2] += grid_.masses[i] * (offset[k / 2] * offset[k % 2]);
    }
  }
  return moments;
}

std::vector<double> GridLaw::marginal(std::size_t coordinate, const Bins& bins) const {
  return along_.at(coordinate).law.massesIn(bins);
}

std::vector<double> GridLaw::masses(const Bins& across, const Bins& up) const {
  std::vector<double> result(across.count * up.count);
  const std::vector<Overlap> columns = overlapsOf(grid_.edges[0], across);
  for (const Overlap& row : overlapsOf(grid_.edges[1], up)) {
    for (const Overlap& column : columns) {
      result[row.bin * across.count + column.bin] +=
          row.share * column.share * grid_.masses[row.cell * grid_.cells(0) + column.cell];
    }
  }
  return result;
}

Positions GridLaw::draw(std::size_t count, RandomStream& random) const {
  std::vector<double> upTo(grid_.masses.size());
  std::partial_sum(grid_.masses.begin(), grid_.masses.end(), upTo.begin());
  const std::vector<double> shares = random.uniforms(3 * count);
  const auto inside = [&](std::size_t axis, std::size_t cell, double share) {
    const std::vector<double>& edges = grid_.edges[axis];
    return static_cast<float>(edges[cell] + share * (edges[cell + 1] - edges[cell]));
  };
  Positions points;
  for (std::size_t i = 0; i < shares.size(); i += 3) {
    const auto cell = static_cast<std::size_t>(
        std::lower_bound(upTo.begin(), upTo.end() - 1, shares[i]) - upTo.begin());
    points.x.push_back(inside(0, cell % grid_.cells(0), shares[i + 1]));
    points.y.push_back(inside(1, cell / grid_.cells(0), shares[i + 2]));
  }
  return points;
}

}  // namespace langevin::detail
