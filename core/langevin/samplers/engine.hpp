#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "langevin/potentials/concepts.hpp"
#include "langevin/random/random_stream.hpp"
#include "langevin/sampler.hpp"
#include "langevin/samplers/chains.hpp"

namespace langevin::detail {

/// A scheme bound to a potential.
class Transition {
 public:
  virtual ~Transition() = default;
  virtual void step(std::size_t batch, double tau, ConstBatch x, Batch next,
                    RandomStream& random) = 0;
  [[nodiscard]] virtual std::optional<double> acceptance() const = 0;
};

struct Start {
  std::vector<float> point;
  std::int64_t chains = 1;
  std::uint64_t seed = 0;
};

std::vector<float> checkedStart(std::span<const double> point);

/// Moves all chains by a transition, counts the iterations and watches for divergence.
class Engine {
 public:
  /// `traits.warnings` already holds the scheme's.
  Engine(std::unique_ptr<Transition> transition, const Sampler& sampler, Traits traits,
         const Start& start);

  void iterate();

  [[nodiscard]] const Chains& chains() const { return current_; }
  [[nodiscard]] std::int64_t iteration() const { return iteration_; }
  [[nodiscard]] std::optional<double> acceptance() const { return transition_->acceptance(); }
  [[nodiscard]] const Warnings& warnings() const { return traits_.warnings; }

 private:
  [[noreturn]] void reportDivergence();

  std::unique_ptr<Transition> transition_;
  Traits traits_;
  double firstStep_;
  double halvedAfter_;
  RandomStream random_;
  // Steps write to a second copy, so the last sound state outlives a divergence.
  Chains current_;
  Chains next_;
  std::int64_t iteration_ = 0;
  bool diverged_ = false;
};

}  // namespace langevin::detail
