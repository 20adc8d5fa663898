#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

namespace langevin::detail {

/// Any quantile of each entry of a stream of arrays, in 144 bytes for each entry.
///
/// The first 32 arrays are kept as they are. After that each entry has a histogram, whose bins are
/// narrow near its median and widen without end. Whenever the stream has doubled, a histogram that
/// no longer fits its values is laid out again.
class RunningQuantiles {
 public:
  explicit RunningQuantiles(std::size_t size) : counts_(size), grids_(size) {}

  void add(std::span<const float> values);
  /// Needs at least one array.
  [[nodiscard]] std::vector<float> at(double probability) const;

 private:
  static constexpr std::size_t bins = 32;
  using Counts = std::array<std::uint32_t, bins>;

  struct Grid {
    float centre = 0;
    /// Half of the bins lie between centre − scale and centre + scale.
    float scale = 0;
    float least = 0;
    float most = 0;

    /// The position of a value on the grid, from 0 up to `bins`.
    [[nodiscard]] float placeOf(float value) const;
    /// The inverse of `placeOf`, clamped to the range of the values seen.
    [[nodiscard]] double valueAt(double place) const;
    [[nodiscard]] std::size_t binOf(float value) const;
    /// A grid that suits the given quantiles at 16%, 50% and 84%.
    [[nodiscard]] Grid fittedTo(double low, double median, double high) const;
  };

  [[nodiscard]] std::array<float, bins> firstValues(std::size_t entry) const;
  [[nodiscard]] double quantileOf(std::size_t entry, double probability, bool isRough) const;
  void startHistogram(std::size_t entry);
  void refit(std::size_t entry);

  /// The count of each bin. For the first 32 arrays, this memory holds the values themselves.
  std::vector<Counts> counts_;
  std::vector<Grid> grids_;
  std::uint32_t seen_ = 0;
};

}  // namespace langevin::detail
