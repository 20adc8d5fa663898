#include "langevin/statistics/running_quantiles.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <limits>

#include "langevin/statistics/quantile.hpp"

namespace langevin::detail {
namespace {

double logOdds(double share) { return std::log(share / (1 - share)); }

}  // namespace

float RunningQuantiles::Grid::placeOf(float value) const {
  const float gap = value - centre;
  return 0.5F * bins * (1 + gap / (scale + std::abs(gap)));
}

std::size_t RunningQuantiles::Grid::binOf(float value) const {
  return std::min(static_cast<std::size_t>(static_cast<int>(placeOf(value))), bins - 1);
}

double RunningQuantiles::Grid::valueAt(double place) const {
  const double side = 2 * place / bins - 1;
  return std::clamp<double>(centre + scale * side / (1 - std::abs(side)), least, most);
}

RunningQuantiles::Grid RunningQuantiles::Grid::fittedTo(double low, double median,
                                                        double high) const {
  // A chain that rejects most proposals can have the same value at all three quantiles.
  const double width = high > low ? high - low : most - least;
  return {static_cast<float>(median), static_cast<float>(std::max(width, 1e-30)), least, most};
}

void RunningQuantiles::add(std::span<const float> values) {
  if (seen_ == std::numeric_limits<std::uint32_t>::max()) return;
  if (seen_ < bins) {
    for (std::size_t i = 0; i < values.size(); ++i)
      std::memcpy(&counts_[i][seen_], &values[i], sizeof(float));
    ++seen_;
    return;
  }
  if ((seen_ & (seen_ - 1)) == 0) {
    for (std::size_t i = 0; i < values.size(); ++i) seen_ == bins ? startHistogram(i) : refit(i);
  }
  for (std::size_t i = 0; i < values.size(); ++i) {
    Grid& grid = grids_[i];
    const float value = values[i];
    ++counts_[i][grid.binOf(value)];
    if (value < grid.least) grid.least = value;
    if (value > grid.most) grid.most = value;
  }
  ++seen_;
}

std::array<float, RunningQuantiles::bins> RunningQuantiles::firstValues(std::size_t entry) const {
  std::array<float, bins> values{};
  std::memcpy(values.data(), counts_[entry].data(), sizeof(values));
  std::sort(values.data(), values.data() + seen_);
  return values;
}

void RunningQuantiles::startHistogram(std::size_t entry) {
  const std::array<float, bins> values = firstValues(entry);
  const Grid range{.least = values.front(), .most = values.back()};
  grids_[entry] = range.fittedTo(values[bins / 6], values[bins / 2], values[bins - 1 - bins / 6]);
  counts_[entry] = {};
  for (const float value : values) ++counts_[entry][grids_[entry].binOf(value)];
}

void RunningQuantiles::refit(std::size_t entry) {
  const Grid old = grids_[entry];
  const Grid grid = old.fittedTo(quantileOf(entry, 0.16, true), quantileOf(entry, 0.5, true),
                                 quantileOf(entry, 0.84, true));
  // Moving the counts blurs them, so it is done only where it matters.
  if (std::abs(grid.centre - old.centre) < grid.scale / 2 && grid.scale < 2 * old.scale &&
      old.scale < 2 * grid.scale)
    return;
  const Counts counts = counts_[entry];
  std::size_t from = 0;
  double passed = 0;
  std::uint32_t placed = 0;
  for (std::size_t bin = 0; bin + 1 < bins; ++bin) {
    const double edge = grid.valueAt(static_cast<double>(bin + 1));
    const auto edgeOf = [&](std::size_t index) { return old.valueAt(static_cast<double>(index)); };
    for (; from < bins && edgeOf(from + 1) < edge; ++from) passed += counts[from];
    const double width = edgeOf(from + 1) - edgeOf(from);
    const double part = width > 0 ? counts[from] * (edge - edgeOf(from)) / width : 0;
    const auto below =
        edge < grid.most ? static_cast<std::uint32_t>(std::round(passed + part)) : seen_;
    counts_[entry][bin] = below - placed;
    placed = below;
  }
  counts_[entry].back() = seen_ - placed;
  grids_[entry] = grid;
}

double RunningQuantiles::quantileOf(std::size_t entry, double probability, bool isRough) const {
  const Counts& counts = counts_[entry];
  const double wanted = probability * seen_;
  double passed = 0;
  std::size_t bin = 0;
  for (; bin + 1 < bins && passed + counts[bin] < wanted; ++bin) passed += counts[bin];
  double share = (wanted - passed) / counts[bin];
  const auto edge = [&](std::size_t index) {
    return grids_[entry].valueAt(static_cast<double>(index));
  };
  const std::size_t inner = probability < 0.5 ? bin + 1 : bin - 1;
  const bool isOnFlank = inner < bins && counts[bin] * (edge(inner + 1) - edge(inner)) <=
                                             counts[inner] * (edge(bin + 1) - edge(bin));
  if (!isRough && isOnFlank) {
    // On the flanks of a bell-shaped law the log odds are nearly straight, even in its tails.
    const auto oddsAt = [&](double rank) { return logOdds((rank + 0.5) / (seen_ + 1.0)); };
    const double low = oddsAt(passed);
    share = (oddsAt(wanted) - low) / (oddsAt(passed + counts[bin]) - low);
  }
  return edge(bin) + share * (edge(bin + 1) - edge(bin));
}

std::vector<float> RunningQuantiles::at(double probability) const {
  std::vector<float> result(counts_.size());
  for (std::size_t i = 0; i < result.size(); ++i) {
    if (seen_ > bins) {
      result[i] = static_cast<float>(quantileOf(i, probability, false));
    } else {
      const std::array<float, bins> values = firstValues(i);
      result[i] =
          static_cast<float>(quantileOfSorted(std::span(values.data(), seen_), probability));
    }
  }
  return result;
}

}  // namespace langevin::detail
