#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "langevin/moves/step_parts.hpp"
#include "langevin/random/random_stream.hpp"

namespace langevin::detail {

/// A point for each chain, with the drift d that a Langevin proposal would follow from there.
struct Drifting {
  ConstBatch point;
  ConstBatch drift;
};

/// The Metropolis–Hastings rule. The cost of a proposal is −log of its acceptance ratio. It is
/// accepted if that is at most an Exp(1) draw, its allowance, which has the probability min(1,
/// exp(−cost)).
class Acceptance {
 public:
  /// Starts a decision with a cost of 0 for each chain. The caller adds U(Y) − U(X) to it.
  std::span<double> clearedCosts(std::size_t chains);

  /// Resets each rejected chain of `proposal` to its point in `from`.
  void decide(ConstBatch from, Batch proposal, RandomStream& random, StepParts& parts);
  /// The same for Langevin proposals Y = X − τ d(X) + √(2τ) W. It first adds log q(Y|X) − log
  /// q(X|Y) to the costs.
  void decide(double tau, Drifting from, Batch proposal, ConstBatch proposalDrift,
              RandomStream& random, StepParts& parts);

  /// The lines of a typed rule that propose z around `mean` and decide on it. `meanFromZ` is the
  /// mean of the reverse proposal.
  static std::string asRule(const std::string& meanFromZ);

  [[nodiscard]] std::span<const double> costs() const { return costs_; }
  /// The share of the proposals that were accepted, or 0 before the first.
  [[nodiscard]] double rate() const;

 private:
  std::vector<double> costs_;
  std::vector<std::uint32_t> rejected_;
  Scratch first_;
  Scratch second_;
  std::int64_t proposed_ = 0;
  std::int64_t accepted_ = 0;
};

}  // namespace langevin::detail
