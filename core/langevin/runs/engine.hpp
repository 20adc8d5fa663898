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
  /// `memory` is what this batch of chains keeps between steps, apart from its points.
  virtual void step(double tau, ConstBatch x, Batch next, RandomStream& random, StepParts& parts,
                    Scratch& memory) = 0;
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
  /// Brings back the chains that lie outside the target's region.
  virtual void moveInside(Batch x) = 0;
  /// A note if this sample shows that the model does not fit its data.
  virtual std::optional<Note> noteOnSample(ConstBatch x) = 0;
  /// The step in the language of typed rules, if that can state it.
  [[nodiscard]] virtual std::optional<std::string> asRule(const Traits& traits) const = 0;
  /// The first result of a user's potential that was not finite in the last step.
  [[nodiscard]] virtual std::optional<Fault> fault() const = 0;
  /// The same, when the potential is evaluated at these points.
  virtual std::optional<Fault> faultAt(ConstBatch x) = 0;
};

/// `traits.notes` already holds the scheme's notes.
struct PreparedTransition {
  std::unique_ptr<Transition> transition;
  Traits traits;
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
  Engine(PreparedTransition prepared, const Sampler& sampler, const Start& start);

  /// Goes on with the same scheme on another target. The chains keep their points and their memory,
  /// while the tuning and the checks begin anew.
  void changeTarget(PreparedTransition prepared);
  void iterate();
  /// Brings the notes up to date with the run.
  void review();

  [[nodiscard]] const Chains& chains() const { return current_; }
  /// The chains one iteration earlier. Valid only straight after `iterate`.
  [[nodiscard]] const Chains& earlierChains() const { return next_; }
  [[nodiscard]] std::int64_t iteration() const { return iteration_; }
  [[nodiscard]] std::optional<double> acceptance() const { return transition_->acceptance(); }
  /// The number of first iterations in which the scheme adapts itself, and is not yet exact.
  [[nodiscard]] std::int64_t tuningLength() const {
    const std::int64_t length = transition_->tuningLength();
    return length > 0 ? targetSince_ + length : 0;
  }
  /// The Hamiltonian paths whose energy has blown up, if the potential's traits ask for the count.
  [[nodiscard]] std::int64_t divergences() const { return transition_->divergences(); }
  [[nodiscard]] const Notes& notes() const { return notes_; }
  /// Adds a note if a summary that leaves out only `burnIn` iterations includes some of the tuning.
  void noteShortBurnIn(std::int64_t burnIn, Notes& notes) const;
  [[nodiscard]] const StepParts& lastStep() const { return lastStep_; }
  [[nodiscard]] std::optional<std::string> asRule() const;

 private:
  void beginChecks();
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
  std::vector<Scratch> memories_;
  StepParts lastStep_;
  StepParts nextStep_;
  std::int64_t iteration_ = 0;
  /// The iteration at which the target last changed. The checks count from there.
  std::int64_t targetSince_ = 0;
  bool isTargetNew_ = false;
  Monitor monitor_;
  DriftCheck driftCheck_;
  std::optional<Note> sampleNote_;
  Notes notes_;
  /// Why the run diverged, if it has.
  std::string divergence_;
  /// Describes the first NaN for which a proposal was rejected.
  std::string rejectedFor_;
};

}  // namespace langevin::detail
