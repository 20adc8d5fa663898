#include "langevin/runs/chains.hpp"

#include <algorithm>

namespace langevin::detail {

Chains::Chains(std::span<const float> starts, std::size_t dimension, std::size_t count)
    : dimension_(dimension), count_(count), values_(dimension * count) {
  const std::size_t stride = starts.size() > dimension ? dimension : 0;
  for (std::size_t chain = 0; chain < count; ++chain) {
    const Batch part = batch(chain / batchChains);
    for (std::size_t i = 0; i < dimension; ++i)
      part.coordinate(i)[chain % batchChains] = starts[chain * stride + i];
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
