#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace langevin::detail {

/// `count` equal bins from `low` to `high`. Each holds its lower edge.
struct Bins {
  double low = 0;
  double high = 1;
  std::size_t count = 1;

  [[nodiscard]] double width() const { return (high - low) / static_cast<double>(count); }
  [[nodiscard]] double edge(std::size_t index) const {
    return low + (high - low) * static_cast<double>(index) / static_cast<double>(count);
  }
  [[nodiscard]] double center(std::size_t index) const { return edge(index) + width() / 2; }
};

/// The share of the values in each bin. Values outside the bins count towards the total only.
std::vector<double> histogram(std::span<const float> values, const Bins& bins);

/// The same for points: one row of `across.count` shares for each bin of `up`.
std::vector<double> histogram(std::span<const float> x, std::span<const float> y,
                              const Bins& across, const Bins& up);

}  // namespace langevin::detail
