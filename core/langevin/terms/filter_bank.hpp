#pragma once

#include <span>
#include <vector>

#include "langevin/priors/filters.hpp"
#include "langevin/simd/batch.hpp"
#include "langevin/support/picture_view.hpp"

namespace langevin::detail {

/// The K of a picture. Its responses are planes of the picture's size, with each filter's corner on
/// the pixel: channel after channel, and within a channel filter after filter.
class FilterBank {
 public:
  FilterBank(Shape shape, std::size_t channels, std::vector<FilterGroup> groups);

  [[nodiscard]] Shape shape() const { return shape_; }
  [[nodiscard]] std::size_t channels() const { return channels_; }
  [[nodiscard]] const std::vector<FilterGroup>& groups() const { return groups_; }
  /// Those of all groups in turn.
  [[nodiscard]] const std::vector<Filter>& filters() const { return filters_; }
  /// The number of responses of one channel, and the number of terms of the prior.
  [[nodiscard]] std::size_t responses() const { return filters_.size() * shape_.pixels(); }
  [[nodiscard]] std::size_t terms() const { return groups_.size() * shape_.pixels(); }
  /// An upper bound on ‖K‖².
  [[nodiscard]] double squaredNorm() const;

  /// The columns and rows in which a filter's corner can lie.
  [[nodiscard]] Shape roomOf(const Filter& filter) const;

  /// out = Kx, and out += Kᵀ · responses, for one channel. The responses must be 0 where their
  /// filter does not fit.
  void apply(const float* x, float* out) const;
  void addAdjoint(const float* responses, float* out) const;

  /// Sets the responses of one channel to 0 where their filter does not fit.
  void clearWhereUnfit(float* responses) const;

  /// out = Kx, for all channels.
  void applyToChannels(ConstBatch x, Buffer& out) const;
  /// out = the size of each term, from the responses of all channels.
  void findLengths(std::span<const float> responses, Buffer& out) const;
  /// Multiplies each response by the factor of its term, in one channel or in several.
  void scale(std::span<const float> factors, std::span<float> responses) const;

 private:
  /// The pixels up to the last at which a filter fits, as one long row.
  [[nodiscard]] std::size_t spanOf(const Filter& filter) const;

  Shape shape_;
  std::size_t channels_;
  std::vector<FilterGroup> groups_;
  std::vector<Filter> filters_;
  std::vector<std::size_t> groupOfFilter_;
};

}  // namespace langevin::detail
