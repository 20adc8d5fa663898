#include "langevin/samplers/chains.hpp"

#include <algorithm>

namespace langevin::detail {

Chains::Chains(std::span<const float> start, std::size_t count)
    : dimension_(start.size()), count_(count), values_(dimension_ * count) {
  for (std::size_t index = 0; index < batches(); ++index) {
    const Batch part = batch(index);
    for (std::size_t i = 0; i < dimension_; ++i) {
      std::fill_n(part.coordinate(i), part.chains(), start[i]);
    }
  }
}

std::size_t Chains::chainsIn(std::size_t batch) const {
  return std::min(batchChains, count_ - batch * batchChains);
}

std::vector<float> Chains::coordinate(std::size_t index) const {
  std::vector<float> values(count_);
  for (std::size_t part = 0; part < batches(); ++part) {
    std::copy_n(batch(part).coordinate(index), chainsIn(part), &values[part * batchChains]);
  }
  return values;
}

}  // namespace langevin::detail
