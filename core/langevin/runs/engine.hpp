#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "langevin/moves/step_parts.hpp"
#include "langevin/notes/drift_check.hpp"
#include "langevin/notes/rounding.hpp"
#include "langevin/potentials/concepts.hpp"
#include "langevin/potentials/fault.hpp"
#include "langevin/random/random_stream.hpp"
#include "langevin/runs/chains.hpp"
#include "langevin/runs/monitor.hpp"
#include "langevin/sampler.hpp"

namespace langevin::detail {

/// A scheme bound to a potential.
class Transition {
 public:
  virtual ~Transition() = default;
  virtual void step(std::size_t batch, double tau, ConstBatch x, Batch next, RandomStream& random,
                    StepParts& parts) = 0;
  virtual void endIteration() = 0;
  [[nodiscard]] virtual std::int64_t tuningLength() const = 0;
  [[nodiscard]] virtual std::optional<double> acceptance() const = 0;
  /// About how far a step of this size moves a coordinate, or 0 if there is no telling.
  [[nodiscard]] virtual double moveSize(double tau) const = 0;
  /// For a scheme that moves each coordinate by its own scale.
  [[nodiscard]] virtual std::optional<CoordinateMove> finestMove() const = 0;
  [[nodiscard]] virtual std::int64_t divergences() const = 0;
  /// Refuses a start that the chains could never leave.
  virtual void checkStart(std::span<const float> start) = 0;
  /// The first result of a user's potential that was not finite in the last step.
  [[nodiscard]] virtual std::optional<Fault> fault() const = 0;
  /// The same, when the potential is evaluated at these points.
  virtual std::optional<Fault> faultAt(ConstBatch x) = 0;
};

struct Start {
  std::vector<float> point;
  std::int64_t chains = 1;
  std::uint64_t seed = 0;
  std::optional<std::int64_t> burnIn{};
  /// If it is not empty, it holds a starting point for each chain, in place of `point`.
  std::vector<float> apart{};
};

std::size_t checkedChains(const Start& start);
std::vector<float> checkedStart(std::span<const double> point);

/// Moves all chains by a transition, counts the iterations and watches for trouble.
class Engine {
 public:
  /// `traits.notes` already holds the scheme's notes.
  Engine(std::unique_ptr<Transition> transition, const Sampler& sampler, Traits traits,
         const Start& start);

  void iterate();
  /// Brings the notes up to date with the run.
  void review();

  [[nodiscard]] const Chains& chains() const { return current_; }
  /// The chains one iteration earlier. Valid only straight after `iterate`.
  [[nodiscard]] const Chains& earlierChains() const { return next_; }
  [[nodiscard]] std::int64_t iteration() const { return iteration_; }
  [[nodiscard]] std::optional<double> acceptance() const { return transition_->acceptance(); }
  /// The number of first iterations in which the scheme adapts itself, and is not yet exact.
  [[nodiscard]] std::int64_t tuningLength() const { return transition_->tuningLength(); }
  /// The Hamiltonian paths whose energy has blown up, if the potential's traits ask for the count.
  [[nodiscard]] std::int64_t divergences() const { return transition_->divergences(); }
  [[nodiscard]] const Notes& notes() const { return notes_; }
  /// Adds a note if a summary that leaves out only `burnIn` iterations includes some of the tuning.
  void noteShortBurnIn(std::int64_t burnIn, Notes& notes) const;
  [[nodiscard]] const StepParts& lastStep() const { return lastStep_; }

 private:
  [[nodiscard]] double currentStep() const;
  [[nodiscard]] CoordinateMove finestMove() const;
  /// Hands the step just made to the checks, which want only some of the iterations.
  void record(double tau);
  [[noreturn]] void reportDivergence();
  void examineFault(ConstBatch x);

  std::unique_ptr<Transition> transition_;
  Traits traits_;
  double firstStep_;
  double halvedAfter_;
  RandomStream random_;
  // Steps write to a second copy, so the last sound state outlives a divergence.
  Chains current_;
  Chains next_;
  StepParts lastStep_;
  StepParts nextStep_;
  std::int64_t iteration_ = 0;
  Monitor monitor_;
  DriftCheck driftCheck_;
  Notes notes_;
  /// Why the run diverged, if it has.
  std::string divergence_;
  /// Describes the first NaN for which a proposal was rejected.
  std::string rejectedFor_;
};

}  // namespace langevin::detail
