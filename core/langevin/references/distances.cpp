#include "langevin/references/distances.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace langevin::detail {
namespace {

/// With 1,000 points this stays within the limit of exact transport.
constexpr std::size_t maxCenters = 5000;

std::array<Bins, 2> binsAround(const Moments& moments) {
  const auto reach = [&](std::size_t i) { return 9 * std::sqrt(moments.covariance[i][i]); };
  double width = 0.1;
  while (std::max(reach(0), reach(1)) > 100 * width) width *= 2;
  const auto along = [&](std::size_t i) {
    // On a line, y is 0.
    if (reach(i) == 0) return Bins{-width / 2, width / 2, 1};
    const double first = std::floor((moments.mean[i] - reach(i)) / width);
    const double last = std::floor((moments.mean[i] + reach(i)) / width) + 1;
    return Bins{first * width, last * width, static_cast<std::size_t>(last - first)};
  };
  return {along(0), along(1)};
}

Cloud fullestCenters(const std::array<Bins, 2>& bins, const std::vector<double>& masses) {
  std::vector<std::size_t> order(masses.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](std::size_t a, std::size_t b) { return masses[a] > masses[b]; });
  Cloud centers;
  double total = 0;
  for (const std::size_t cell : order) {
    if (total > 1 - 1e-5 || centers.x.size() == maxCenters) break;
    centers.x.push_back(bins[0].center(cell % bins[0].count));
    centers.y.push_back(bins[1].center(cell / bins[0].count));
    centers.weights.push_back(std::max(masses[cell], 0.0));
    total += masses[cell];
  }
  return centers;
}

}  // namespace

Ruler::Ruler(const PlaneLaw& law)
    : law_(law),
      bins_(binsAround(law.moments())),
      masses_(law.masses(bins_[0], bins_[1])),
      centers_(fullestCenters(bins_, masses_)) {}

double Ruler::measure(Distance distance, const Positions& points) const {
  if (distance == Distance::AxisWise) return axisWise(points);
  if (distance == Distance::HistogramL1) return histogramL1(points);
  // A chain that is about to diverge can have larger coordinates than a Cloud accepts.
  const auto bounded = [](const std::vector<float>& values) {
    std::vector<double> result(values.begin(), values.end());
    for (double& value : result) value = std::clamp(value, -1e12, 1e12);
    return result;
  };
  return squaredWasserstein({bounded(points.x), bounded(points.y)}, centers_);
}

double Ruler::noiseFloor(Distance distance, std::size_t count, int draws) const {
  RandomStream random(1, RandomStream::Purpose::Reference);
  double total = 0;
  for (int i = 0; i < draws; ++i) total += measure(distance, law_.draw(count, random));
  return total / draws;
}

double Ruler::axisWise(const Positions& points) const {
  double total = 0;
  for (const auto& [direction, law] : law_.projections()) {
    std::vector<double> values(points.x.size());
    for (std::size_t i = 0; i < values.size(); ++i) {
      values[i] = direction[0] * points.x[i] + direction[1] * points.y[i];
    }
    total += squaredDistance(LineLaw::ofPoints(std::move(values)), law);
  }
  return total;
}

double Ruler::histogramL1(const Positions& points) const {
  const std::vector<double> shares = histogram(points.x, points.y, bins_[0], bins_[1]);
  // What lies outside the bins counts as one more bin.
  double total = 0;
  double outside = 0;
  for (std::size_t i = 0; i < shares.size(); ++i) {
    total += std::abs(shares[i] - masses_[i]);
    outside += shares[i] - masses_[i];
  }
  return total + std::abs(outside);
}

}  // namespace langevin::detail
