#include "langevin/references/split_law.hpp"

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

}  // namespace

SplitLaw::SplitLaw(const SplitTarget& target)
    : op_(target.op), axes_(axesOf(target)), laws_{targetLawOf(axes_[0]), targetLawOf(axes_[1])} {}

Moments SplitLaw::moments() const {
  Moments moments;
  for (std::size_t k = 0; k < 2; ++k) {
    const Point& direction = axes_[k].direction;
    const double mean = laws_[k].mean();
    const double variance = laws_[k].variance();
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
  std::vector<double> below(bins.count + 1);
  if (op_ == Operator::Identity) {
    for (std::size_t i = 0; i < below.size(); ++i) {
      below[i] = laws_.at(coordinate).massBelow(bins.edge(i));
    }
  } else {
    // The coordinate mixes both axes. The second is a wide Gaussian, which smooths the first.
    const double first = axes_[0].direction.at(coordinate);
    const double second = axes_[1].direction.at(coordinate);
    for (const Lump& lump : lumpsOf(laws_[0], 0.02)) {
      for (std::size_t i = 0; i < below.size(); ++i) {
        below[i] += lump.mass * laws_[1].massBelow((bins.edge(i) - first * lump.position) / second);
      }
    }
  }
  std::vector<double> masses(bins.count);
  for (std::size_t i = 0; i < bins.count; ++i) masses[i] = below[i + 1] - below[i];
  return masses;
}

}  // namespace langevin::detail
