#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "langevin/moves/step_parts.hpp"
#include "langevin/random/random_stream.hpp"

namespace langevin::detail {

/// A point for each chain, with the drift d that a Langevin proposal would follow from there.
struct Drifting {
  ConstBatch point;
  ConstBatch drift;
};

/// The Metropolis–Hastings rule.
class Acceptance {
 public:
  /// Starts a decision. Add U(Y) − U(X) to each chain's entry.
  std::span<double> clearedCosts(std::size_t chains);

  /// Puts each chain of `proposal` back to `from`, unless it is accepted.
  void decide(ConstBatch from, Batch proposal, RandomStream& random, StepParts& parts);
  /// The same for proposals Y = X − τ d(X) + √(2τ) W, whose densities it adds to the costs.
  void decide(double tau, Drifting from, Batch proposal, ConstBatch proposalDrift,
              RandomStream& random, StepParts& parts);

  [[nodiscard]] std::span<const double> costs() const { return costs_; }
  /// 0 before the first proposal.
  [[nodiscard]] double rate() const;

 private:
  /// −log of the Metropolis–Hastings ratio.
  std::vector<double> costs_;
  std::vector<std::uint32_t> rejected_;
  Scratch first_;
  Scratch second_;
  std::int64_t proposed_ = 0;
  std::int64_t accepted_ = 0;
};

}  // namespace langevin::detail
