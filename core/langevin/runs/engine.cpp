#include "langevin/runs/engine.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "langevin/errors.hpp"
#include "langevin/support/checks.hpp"

namespace langevin::detail {
namespace {

/// A chain counts as diverged a little before it overflows, so that its moments stay finite.
constexpr float divergenceLimit = 1e15F;
/// Keeps the state's size within 32 bits.
constexpr std::int64_t maxCoordinates = 250'000'000;

}  // namespace

std::size_t checkedChains(const Start& start) {
  const std::size_t chains = checkCount("chains", start.chains, 1, maxChains);
  checkCount("chains × dimension", start.chains * static_cast<std::int64_t>(start.point.size()), 1,
             maxCoordinates);
  return chains;
}

std::vector<float> checkedStart(std::span<const double> point) {
  if (point.empty()) refuse("start", "a point with at least one coordinate", "none");
  checkValues("start", point);
  return {point.begin(), point.end()};
}

Engine::Engine(PreparedTransition prepared, const Sampler& sampler, const Start& start)
    : transition_(std::move(prepared.transition)),
      traits_(std::move(prepared.traits)),
      firstStep_(sampler.step.value_or(0)),
      halvedAfter_(sampler.halvedAfter.value_or(std::numeric_limits<double>::infinity())),
      random_(start.seed),
      current_(start.apart.empty() ? start.point : start.apart, start.point.size(),
               checkedChains(start)),
      next_(current_),
      memories_(current_.batches()),
      lastStep_(start.chains == 1 && start.point.size() <= 2),
      nextStep_(lastStep_),
      monitor_(current_, start.burnIn, traits_.convexity, sampler.step.has_value()) {
  transition_->checkStart(start.point);
  beginChecks();
}

void Engine::changeTarget(PreparedTransition prepared) {
  transition_ = std::move(prepared.transition);
  traits_ = std::move(prepared.traits);
  targetSince_ = iteration_;
  isTargetNew_ = true;
  monitor_ = Monitor(current_, std::nullopt, traits_.convexity, firstStep_ > 0);
  driftCheck_ = {};
  divergence_.clear();
  beginChecks();
}

void Engine::beginChecks() {
  if (!traits_.beyondTheory.empty() && !acceptance())
    traits_.notes.insert(traits_.notes.begin(), {NoteKind::Theory, traits_.beyondTheory});
  if (!traits_.misdeclared.empty())
    traits_.notes.push_back({NoteKind::Potential, traits_.misdeclared});
  monitor_.record(current_, acceptance());
  review();
}

double Engine::currentStep() const {
  return firstStep_ / (1 + static_cast<double>(iteration_) / halvedAfter_);
}

void Engine::iterate() {
  if (!divergence_.empty()) throw Diverged(iteration_ + 1, divergence_);
  const double tau = currentStep();
  if (std::exchange(isTargetNew_, false)) {
    for (std::size_t index = 0; index < current_.batches(); ++index)
      transition_->moveInside(current_.batch(index));
  }
  nextStep_.begin(current_.batch(0));
  for (std::size_t index = 0; index < current_.batches(); ++index) {
    const Batch next = next_.batch(index);
    transition_->step(tau, current_.batch(index), next, random_, nextStep_, memories_[index]);
    if (!allBelow(next, divergenceLimit)) reportDivergence();
    if (transition_->fault()) examineFault(current_.batch(index));
  }
  transition_->endIteration();
  std::swap(current_, next_);
  if (nextStep_.isWanted()) std::swap(lastStep_, nextStep_);
  if (++iteration_ - targetSince_ == monitor_.next()) record(tau);
  const bool isPowerOfTwo = (iteration_ & (iteration_ - 1)) == 0;
  if (isPowerOfTwo && iteration_ >= std::max<std::int64_t>(tuningLength(), 64))
    sampleNote_ = transition_->noteOnSample(current_.batch(0));
}

void Engine::record(double tau) {
  monitor_.record(current_, acceptance());
  const double moveSize = transition_->moveSize(tau);
  if (traits_.checksDrift && !acceptance() && moveSize > 0)
    driftCheck_.observe(iteration_ - targetSince_, next_.batch(0), current_.batch(0), moveSize);
}

std::optional<std::string> Engine::asRule() const {
  std::optional<std::string> rule = transition_->asRule(traits_);
  if (!rule || std::isinf(halvedAfter_)) return rule;
  return "keep k = 0  # the steps so far\ntau = tau/(1 + k/" + show(halvedAfter_) +
         ")\nk = k + 1\n" + *rule;
}

void Engine::review() {
  monitor_.review();
  notes_ = traits_.notes;
  if (const auto rounding = checkRounding(finestMove(), currentStep())) {
    notes_.push_back(*rounding);
    if (!traits_.adviceOnRounding.empty()) notes_.back().message += " " + traits_.adviceOnRounding;
  }
  // While √(2τ) is below 0.7 standard deviations, the explicit scheme widens a Gaussian by at most
  // 7%.
  const double longestMove = 0.7 * traits_.narrowestWidth;
  if (firstStep_ > 0 && !acceptance() && longestMove > 0 &&
      transition_->moveSize(currentStep()) > longestMove) {
    notes_.push_back(
        {NoteKind::Step,
         "The step " + show(currentStep()) +
             " is long for this target, so the intervals may be far too wide. Use a smaller "
             "step, or an exact scheme."});
  }
  if (const auto drift = driftCheck_.note()) notes_.push_back(*drift);
  if (iteration_ < tuningLength()) {
    notes_.push_back({NoteKind::Tuning,
                      "The scheme is tuning itself, so its samples are exact only from iteration " +
                          std::to_string(tuningLength()) + " on."});
  }
  if (!rejectedFor_.empty()) {
    notes_.push_back(
        {NoteKind::Potential,
         rejectedFor_ + " Such proposals are rejected, so the samples leave those points out."});
  }
  // A chain that has not reached its target says nothing about the model.
  if (sampleNote_ && !monitor_.trouble()) notes_.push_back(*sampleNote_);
  if (monitor_.trouble()) {
    notes_.push_back(*monitor_.trouble());
    // Where a user's potential fails, that is the likelier cause.
    if (const std::optional<Fault> fault = transition_->fault())
      notes_.back().message += " In the last step, " + fault->description;
  }
}

void Engine::noteShortBurnIn(std::int64_t burnIn, Notes& notes) const {
  const std::int64_t tuned = tuningLength();
  if (burnIn >= tuned || iteration_ < tuned) return;
  notes.insert(
      notes.begin(),
      {NoteKind::Tuning, "The scheme tunes itself until iteration " + std::to_string(tuned) +
                             ", so the first draws are not exact. Make burnIn at least that."});
}

CoordinateMove Engine::finestMove() const {
  // Without a metric, all coordinates move alike, and rounding disturbs the largest most.
  return transition_->finestMove().value_or(CoordinateMove{
      transition_->moveSize(currentStep()), std::max(traits_.magnitude, monitor_.magnitude())});
}

void Engine::examineFault(ConstBatch x) {
  const Fault met = *transition_->fault();
  // A proposal may lie anywhere, but a chain cannot leave a point at which its potential fails.
  if (const std::optional<Fault> here = transition_->faultAt(x)) {
    divergence_ = here->description;
    throw Diverged(iteration_ + 1, divergence_);
  }
  // While a scheme tunes itself, its proposals can lie so far out that anything overflows.
  if (rejectedFor_.empty() && iteration_ >= tuningLength() && met.cutsTarget)
    rejectedFor_ = met.description;
}

void Engine::reportDivergence() {
  const std::optional<Fault> fault = transition_->fault();
  divergence_ = fault ? fault->description : traits_.causeOfDivergence;
  if (divergence_.empty()) {
    const std::string limit = ", well below 2/L = " + show(2 / traits_.lipschitz);
    divergence_ = "Try a smaller step" + (traits_.lipschitz > 0 ? limit : "") + ".";
  }
  throw Diverged(iteration_ + 1, divergence_);
}

}  // namespace langevin::detail
