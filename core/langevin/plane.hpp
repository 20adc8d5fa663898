#pragma once

#include <cstdint>
#include <vector>

#include "langevin/run.hpp"
#include "langevin/sampler.hpp"
#include "langevin/target.hpp"

namespace langevin {

/// The defaults are the paper's.
struct PlaneOptions {
  std::int64_t chains = 10'000;
  Point start{1, 2};
  std::uint64_t seed = 1;
};

struct Positions {
  std::vector<float> x;
  std::vector<float> y;
};

/// Independent chains on a target in two dimensions.
class PlaneRun final : public Run {
 public:
  PlaneRun(const SplitTarget& target, const Sampler& sampler, const PlaneOptions& options = {});
  /// A formula has no prox, so schemes that need one are refused. If exp(−U) is no density, that
  /// is among the warnings.
  PlaneRun(const Formula& target, const Sampler& sampler, const PlaneOptions& options = {});
  /// With the scheme "auto".
  explicit PlaneRun(const SplitTarget& target) : PlaneRun(target, {"auto"}) {}
  explicit PlaneRun(const Formula& target) : PlaneRun(target, {"auto"}) {}

  [[nodiscard]] Positions positions() const;
  [[nodiscard]] Point position(std::int64_t chain) const;
  /// Over all chains, at the current iteration. The covariance divides by the number of chains.
  [[nodiscard]] Moments moments() const;
};

}  // namespace langevin
