#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "langevin/simd/batch.hpp"

namespace langevin::detail {

/// The current point of every chain, stored batch after batch.
class Chains {
 public:
  /// `starts` holds one point for all chains, or one for each in turn.
  Chains(std::span<const float> starts, std::size_t dimension, std::size_t count);

  [[nodiscard]] std::size_t dimension() const { return dimension_; }
  [[nodiscard]] std::size_t count() const { return count_; }
  [[nodiscard]] std::size_t batches() const { return (count_ + batchChains - 1) / batchChains; }

  [[nodiscard]] Batch batch(std::size_t index) {
    return {&values_[index * batchChains * dimension_], dimension_, chainsIn(index)};
  }
  [[nodiscard]] ConstBatch batch(std::size_t index) const {
    return {&values_[index * batchChains * dimension_], dimension_, chainsIn(index)};
  }

  [[nodiscard]] float at(std::size_t chain, std::size_t coordinate) const {
    return batch(chain / batchChains).coordinate(coordinate)[chain % batchChains];
  }
  /// One coordinate of every chain.
  [[nodiscard]] std::vector<float> coordinate(std::size_t index) const;

 private:
  /// Small enough for L1 on the plane. It decides which chain gets which draw, so changing it
  /// changes every seeded run.
  static constexpr std::size_t batchChains = 256;

  [[nodiscard]] std::size_t chainsIn(std::size_t batch) const;

  std::size_t dimension_;
  std::size_t count_;
  Buffer values_;
};

}  // namespace langevin::detail
