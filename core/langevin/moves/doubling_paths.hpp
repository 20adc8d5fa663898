#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <limits>
#include <vector>

#include "langevin/moves/step_parts.hpp"
#include "langevin/random/random_stream.hpp"
#include "langevin/terms/domain.hpp"

namespace langevin::detail {

/// What leapfrog steps need to know of a potential.
struct Dynamics {
  double step = 0;
  Domain domain;
  std::function<void(ConstBatch x, Batch out)> subgradient;
  std::function<void(ConstBatch from, ConstBatch to, std::span<double> totals)> addChange;
};

/// The paths of the No-U-Turn sampler, one for each chain of a batch. The paths that still grow
/// are doubled together, and the others drop out.
class DoublingPaths {
 public:
  /// Draws the momenta. `chosen` holds each chain's choice so far, which at first is x.
  void begin(const Dynamics& dynamics, ConstBatch x, Batch chosen, RandomStream& random,
             StepParts& parts);
  /// Adds a stretch of `leaps` points, a power of 2, to a random end of each growing path.
  void extend(const Dynamics& dynamics, std::size_t leaps, ConstBatch x, Batch chosen,
              RandomStream& random, StepParts& parts);

  [[nodiscard]] bool areGrowing() const { return !growing_.empty(); }
  [[nodiscard]] double acceptance() const { return points_ == 0 ? 0 : chances_ / points_; }
  [[nodiscard]] std::int64_t divergences() const { return divergences_; }

 private:
  /// A sum of weights exp(−energy). It is kept relative to the largest, which could overflow.
  struct Weights {
    double leastEnergy = std::numeric_limits<double>::infinity();
    double relativeSum = 0;

    /// Returns the share of the new sum that `other` has.
    double add(const Weights& other);
  };
  /// An end of a path, with its velocity pointing away from the path.
  struct End {
    Scratch point;
    Scratch velocity;
    Scratch slope;
  };
  struct Path {
    std::size_t chain = 0;
    double firstKineticEnergy = 0;
    Weights weights{0, 1};
    // These describe the stretch that is being added.
    std::size_t side = 0;
    Weights ofStretch{};
    /// It has turned within itself, diverged or left the support, so none of its points counts.
    bool isDiscarded = false;
  };

  void leap(const Dynamics& dynamics, ConstBatch shape);
  /// Weighs the newest point of each stretch, and makes it the candidate with its share of the
  /// weight.
  void weighTip(const Dynamics& dynamics, ConstBatch origins, RandomStream& random);
  /// Discards a stretch if one of its halves, quarters and so on has just ended in a U-turn.
  void checkParts(std::size_t done, std::size_t leaps, ConstBatch shape);
  /// Joins each stretch to its path, and drops the paths that have ended.
  void join(ConstBatch shape, Batch chosen, RandomStream& random);

  std::vector<Path> growing_;
  /// These two have a place for every chain, and the following ones for each growing path.
  std::array<End, 2> ends_;
  End tip_;
  Scratch origins_;
  Scratch candidates_;
  /// For the parts of 2, 4, 8, … points that are under way, their first point.
  std::vector<End> firsts_;
  std::vector<double> energies_;
  double chances_ = 0;
  double points_ = 0;
  std::int64_t divergences_ = 0;
};

}  // namespace langevin::detail
