#include "langevin/statistics/line_law.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <numeric>
#include <utility>

namespace langevin::detail {
namespace {

/// Reads a rising, piecewise linear function, taking the lower value at a jump.
double interpolate(const std::vector<double>& from, const std::vector<double>& to, double at) {
  if (at <= from.front()) return to.front();
  if (at > from.back()) return to.back();
  const auto i =
      static_cast<std::size_t>(std::lower_bound(from.begin(), from.end(), at) - from.begin());
  return to[i - 1] + (to[i] - to[i - 1]) * (at - from[i - 1]) / (from[i] - from[i - 1]);
}

}  // namespace

LineLaw::LineLaw(std::vector<double> edges, std::span<const double> masses)
    : edges_(std::move(edges)), cumulative_(edges_.size()) {
  std::partial_sum(masses.begin(), masses.end(), cumulative_.begin() + 1);
  const double total = cumulative_.back();
  for (double& share : cumulative_) share /= total;
}

LineLaw LineLaw::ofPoints(std::vector<double> points) {
  std::sort(points.begin(), points.end());
  std::vector<double> edges(2 * points.size());
  std::vector<double> masses(edges.size() - 1);
  for (std::size_t i = 0; i < points.size(); ++i) {
    edges[2 * i] = edges[2 * i + 1] = points[i];
    masses[2 * i] = 1;
  }
  return {std::move(edges), masses};
}

double LineLaw::mean() const {
  double sum = 0;
  for (std::size_t i = 1; i < edges_.size(); ++i) {
    sum += (cumulative_[i] - cumulative_[i - 1]) * (edges_[i] + edges_[i - 1]) / 2;
  }
  return sum;
}

double LineLaw::variance() const {
  const double center = mean();
  double sum = 0;
  for (std::size_t i = 1; i < edges_.size(); ++i) {
    const double low = edges_[i - 1] - center;
    const double high = edges_[i] - center;
    sum += (cumulative_[i] - cumulative_[i - 1]) * (low * low + low * high + high * high) / 3;
  }
  return sum;
}

double LineLaw::massBelow(double t) const { return interpolate(edges_, cumulative_, t); }

std::vector<double> LineLaw::massesIn(const Bins& bins) const {
  std::vector<double> masses(bins.count);
  for (std::size_t i = 0; i < bins.count; ++i)
    masses[i] = massBelow(bins.edge(i + 1)) - massBelow(bins.edge(i));
  return masses;
}

double LineLaw::massAt(double t) const {
  const auto [first, last] = std::equal_range(edges_.begin(), edges_.end(), t);
  if (first == last) return 0;
  return *(cumulative_.begin() + (last - edges_.begin() - 1)) -
         *(cumulative_.begin() + (first - edges_.begin()));
}

double LineLaw::quantile(double share) const { return interpolate(cumulative_, edges_, share); }

double totalVariation(const LineLaw& a, const LineLaw& b) {
  std::vector<double> edges;
  std::merge(a.edges().begin(), a.edges().end(), b.edges().begin(), b.edges().end(),
             std::back_inserter(edges));
  edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
  double total = 0;
  double gapUpTo = 0;
  for (const double edge : edges) {
    const double gapBelow = a.massBelow(edge) - b.massBelow(edge);
    const double gapAt = a.massAt(edge) - b.massAt(edge);
    total += std::abs(gapBelow - gapUpTo) + std::abs(gapAt);
    gapUpTo = gapBelow + gapAt;
  }
  return total / 2;
}

double squaredDistance(const LineLaw& a, const LineLaw& b) {
  const auto within = [](const LineLaw& law, std::size_t cell, double share) {
    const double part = (share - law.cumulative()[cell - 1]) /
                        (law.cumulative()[cell] - law.cumulative()[cell - 1]);
    return law.edges()[cell - 1] + part * (law.edges()[cell] - law.edges()[cell - 1]);
  };
  // Between the cell edges of both laws, the difference of their quantile functions is linear.
  double total = 0;
  std::size_t i = 1;
  std::size_t j = 1;
  for (double from = 0; from < 1;) {
    while (a.cumulative()[i] <= from) ++i;
    while (b.cumulative()[j] <= from) ++j;
    const double to = std::min(a.cumulative()[i], b.cumulative()[j]);
    const double first = within(a, i, from) - within(b, j, from);
    const double last = within(a, i, to) - within(b, j, to);
    total += (to - from) * (first * first + first * last + last * last) / 3;
    from = to;
  }
  return total;
}

}  // namespace langevin::detail
