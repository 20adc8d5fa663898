#include "langevin/statistics/histogram.hpp"

#include <cmath>

namespace langevin::detail {
namespace {

/// Finds a value's bin, or `count` for a value outside.
class BinFinder {
 public:
  // Measuring from 0 keeps a value of exactly 0, an atom on a kink, above an edge at 0.
  explicit BinFinder(const Bins& bins)
      : count_(bins.count), perUnit_(1 / bins.width()), offset_(-bins.low * perUnit_) {
    if (std::abs(offset_ - std::round(offset_)) < 1e-9) offset_ = std::round(offset_);
  }

  std::size_t operator()(float value) const {
    const double place = value * perUnit_ + offset_;
    return place >= 0 && place < static_cast<double>(count_) ? static_cast<std::size_t>(place)
                                                             : count_;
  }

 private:
  std::size_t count_;
  double perUnit_;
  double offset_;
};

std::vector<double> toShares(std::vector<double> counts, std::size_t total) {
  for (double& count : counts) count /= static_cast<double>(total);
  return counts;
}

}  // namespace

std::vector<double> histogram(std::span<const float> values, const Bins& bins) {
  const BinFinder binOf(bins);
  std::vector<double> counts(bins.count + 1);
  for (const float value : values) ++counts[binOf(value)];
  counts.pop_back();
  return toShares(std::move(counts), values.size());
}

std::vector<double> histogram(std::span<const float> x, std::span<const float> y,
                              const Bins& across, const Bins& up) {
  const BinFinder columnOf(across);
  const BinFinder rowOf(up);
  std::vector<double> counts(across.count * up.count);
  for (std::size_t i = 0; i < x.size(); ++i) {
    const std::size_t column = columnOf(x[i]);
    const std::size_t row = rowOf(y[i]);
    if (column < across.count && row < up.count) ++counts[row * across.count + column];
  }
  return toShares(std::move(counts), x.size());
}

}  // namespace langevin::detail
