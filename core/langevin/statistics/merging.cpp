#include "langevin/statistics/merging.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace langevin::detail {

void Batches::record(std::vector<float> runningMean) {
  means_.push_back(std::move(runningMean));
  if (means_.size() < 8) return;
  for (std::size_t k = 0; k < 4; ++k) means_[k] = std::move(means_[2 * k + 1]);
  means_.resize(4);
  length_ *= 2;
}

std::vector<float> Batches::scatter() const {
  const std::vector<float>& all = means_.back();
  std::vector<float> sums(all.size());
  for (std::size_t k = 0; k < means_.size(); ++k) {
    const std::vector<float>& before = means_[k == 0 ? 0 : k - 1];
    for (std::size_t i = 0; i < sums.size(); ++i) {
      const float gap = means_[k][i] - all[i] + static_cast<float>(k) * (means_[k][i] - before[i]);
      sums[i] += static_cast<float>(length_) * gap * gap;
    }
  }
  return sums;
}

std::vector<float> mergedQuantile(std::span<const ChainSummary> chains, std::size_t side,
                                  const Merged& merged) {
  for (const ChainSummary& chain : chains) {
    if (chain.interval[side].empty()) return {};
  }
  std::vector<float> result = merged.mean;
  for (std::size_t i = 0; i < result.size(); ++i) {
    float least = chains[0].interval[side][i];
    float most = least;
    for (const ChainSummary& chain : chains) {
      const float own = chain.interval[side][i];
      const auto share = static_cast<float>(chain.samples / merged.samples);
      if (std::isfinite(merged.rhat[i]))
        result[i] += share * merged.rhat[i] * (own - chain.mean[i]);
      least = std::min(least, own);
      most = std::max(most, own);
    }
    // The quantile of all samples lies between those of the chains, and so within any bounds.
    result[i] = std::clamp(result[i], least, most);
  }
  return result;
}

Merged merge(std::span<const ChainSummary> chains) {
  double samples = 0;
  double batches = 0;
  bool stuck = false;
  for (const ChainSummary& chain : chains) {
    samples += chain.samples;
    batches += chain.batches;
    stuck = stuck || chain.stuck;
  }
  const std::vector<float> blank(chains[0].mean.size());
  Merged merged{blank, blank, blank, blank};
  double squaredErrors = 0;
  double betweenChains = 0;
  double variances = 0;
  for (std::size_t i = 0; i < blank.size(); ++i) {
    double mean = 0;
    for (const ChainSummary& chain : chains) mean += chain.samples * chain.mean[i];
    mean /= samples;
    double within = 0;
    double between = 0;
    double scatter = 0;
    for (const ChainSummary& chain : chains) {
      within += chain.samples * chain.variance[i];
      between += chain.samples * (chain.mean[i] - mean) * (chain.mean[i] - mean);
      scatter += chain.scatter[i];
    }
    const double squaredError = (scatter + between) / (std::max(batches - 1, 1.0) * samples);
    merged.mean[i] = static_cast<float>(mean);
    merged.variance[i] = static_cast<float>((within + between) / samples);
    merged.rhat[i] = within > 0 ? std::sqrt(static_cast<float>(1 + between / within))
                                : std::numeric_limits<float>::infinity();
    merged.error[i] = std::sqrt(static_cast<float>(squaredError));
    squaredErrors += squaredError;
    betweenChains += between;
    variances += merged.variance[i];
  }
  betweenChains /= std::max(static_cast<double>(chains.size()) - 1, 1.0) * samples;
  squaredErrors = std::max(squaredErrors, betweenChains);
  merged.overallError = std::sqrt(squaredErrors / static_cast<double>(blank.size()));
  // A chain that has not mixed gives about one independent draw for each batch, however long it is.
  constexpr double fewestDrawsInBatch = 10;
  merged.errorIsSound =
      !stuck && squaredErrors > 0 && variances / squaredErrors >= fewestDrawsInBatch * batches;
  merged.samples = samples;
  if (merged.errorIsSound)
    merged.interval = {mergedQuantile(chains, 0, merged), mergedQuantile(chains, 1, merged)};
  return merged;
}

}  // namespace langevin::detail
