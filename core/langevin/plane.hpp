#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "langevin/run.hpp"
#include "langevin/sampler.hpp"
#include "langevin/target.hpp"

namespace langevin {

/// The defaults are the paper's.
struct PlaneOptions {
  std::int64_t chains = 10'000;
  /// It must lie in a typed target's region. Only this default is moved there if it does not.
  Point start{1, 2};
  std::uint64_t seed = 1;
  /// The chains start scattered about `start` with this standard deviation, and inside the region.
  double spread = 0;
};

struct Positions {
  std::vector<float> x;
  std::vector<float> y;
};

/// Independent chains on a target in one or two dimensions.
class PlaneRun final : public Run {
 public:
  PlaneRun(const SplitTarget& target, const Sampler& sampler, const PlaneOptions& options = {});
  /// A scheme with a prox needs the terms with kinks to be convex, and an unadjusted scheme needs a
  /// convex region. If exp(−U) is no density, that is among the warnings.
  PlaneRun(const Formula& target, const Sampler& sampler, const PlaneOptions& options = {});
  /// With the scheme "auto".
  explicit PlaneRun(const SplitTarget& target) : PlaneRun(target, {"auto"}) {}
  explicit PlaneRun(const Formula& target) : PlaneRun(target, {"auto"}) {}

  /// Changes some of a formula's parameters. The chains stay where they are and go on under the new
  /// target; the next step first brings back any that a new region leaves outside. The acceptance
  /// rate and the warnings start afresh. If the values are refused, nothing changes.
  void setParameters(const Parameters& values);

  [[nodiscard]] Positions positions() const;
  [[nodiscard]] Point position(std::int64_t chain) const;
  /// Over all chains, at the current iteration. The covariance divides by the number of chains.
  [[nodiscard]] Moments moments() const;

 private:
  std::optional<Formula> formula_;
  Sampler sampler_;
};

}  // namespace langevin
