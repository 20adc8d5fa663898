#pragma once

#include <optional>
#include <vector>

#include "langevin/sampler.hpp"
#include "langevin/target.hpp"

namespace langevin {

struct ExactLaw {
  Moments moments;
  /// For each row of K, the probability that (Kx)ᵢ is exactly 0.
  std::vector<double> massOnKink;
  /// W₂² between this law and the target.
  double squaredBias = 0;
};

/// Free of sampling noise: the target's law or, given a sampler, that sampler's stationary law.
/// An unadjusted scheme needs a step from 1e-5 to below 2.
ExactLaw exactLaw(const SplitTarget& target, const std::optional<Sampler>& sampler = {});

}  // namespace langevin
