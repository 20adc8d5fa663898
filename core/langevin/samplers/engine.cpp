#include "langevin/samplers/engine.hpp"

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

Engine::Engine(std::unique_ptr<Transition> transition, const Sampler& sampler, Traits traits,
               const Start& start)
    : transition_(std::move(transition)),
      traits_(std::move(traits)),
      firstStep_(sampler.step.value_or(0)),
      halvedAfter_(sampler.halvedAfter.value_or(std::numeric_limits<double>::infinity())),
      random_(start.seed),
      current_(start.apart.empty() ? start.point : start.apart, start.point.size(),
               checkedChains(start)),
      next_(current_),
      lastStep_(start.chains == 1 && start.point.size() == 2),
      nextStep_(lastStep_),
      monitor_(current_, start.burnIn, traits_.convexity, sampler.step.has_value()) {
  transition_->checkStart(start.point);
  if (!traits_.misdeclared.empty()) traits_.warnings.push_back(traits_.misdeclared);
  monitor_.record(current_, acceptance());
  review();
}

double Engine::currentStep() const {
  return firstStep_ / (1 + static_cast<double>(iteration_) / halvedAfter_);
}

void Engine::iterate() {
  if (!divergence_.empty()) throw Diverged(iteration_ + 1, divergence_);
  const double tau = currentStep();
  nextStep_.begin(current_.batch(0));
  for (std::size_t index = 0; index < current_.batches(); ++index) {
    const Batch next = next_.batch(index);
    transition_->step(index, tau, current_.batch(index), next, random_, nextStep_);
    if (!allBelow(next, divergenceLimit)) reportDivergence();
    if (!transition_->fault().empty()) examineFault(current_.batch(index));
  }
  transition_->endIteration();
  std::swap(current_, next_);
  if (nextStep_.isWanted()) std::swap(lastStep_, nextStep_);
  if (++iteration_ == monitor_.next()) monitor_.record(current_, acceptance());
}

void Engine::review() {
  monitor_.review();
  Warnings found = traits_.warnings;
  const double magnitude = std::max(traits_.magnitude, monitor_.magnitude());
  const double spacing = magnitude * std::numeric_limits<float>::epsilon();
  const double move = transition_->moveSize(currentStep());
  if (firstStep_ == 0 && move > 0 && move < 16 * spacing) {
    found.push_back("The target is too narrow for values near " + show(magnitude) +
                    ": in single precision, rounding distorts the moves. Shift it towards 0.");
  } else if (firstStep_ > 0 && move < 16 * spacing) {
    found.push_back("The step " + show(currentStep()) + " is too small for values near " +
                    show(magnitude) +
                    ": in single precision, rounding distorts the moves. Use a larger "
                    "step, or shift the problem towards 0.");
  }
  // Up to here, the explicit scheme widens a Gaussian by at most 7%.
  const double longestMove = 0.7 * traits_.narrowestWidth;
  if (firstStep_ > 0 && !acceptance() && longestMove > 0 && move > longestMove) {
    found.push_back("The step " + show(currentStep()) +
                    " is long for this target, so the intervals may be far too wide. Use a smaller "
                    "step, or the scheme \"auto\".");
  }
  if (iteration_ < tuningLength()) {
    found.push_back("The scheme is tuning itself, so its samples are exact only from iteration " +
                    std::to_string(tuningLength()) + " on.");
  }
  if (!rejectedFor_.empty()) {
    found.push_back(rejectedFor_ +
                    " Such proposals are rejected, so the samples leave those points out.");
  }
  if (!monitor_.trouble().empty()) {
    // Where a user's potential fails, that is the likelier cause.
    const std::string fault = transition_->fault();
    found.push_back(monitor_.trouble() + (fault.empty() ? "" : " In the last step, " + fault));
  }
  // Callers may hold on to the strings while nothing changes.
  if (found != warnings_) warnings_ = std::move(found);
}

void Engine::examineFault(ConstBatch x) {
  const std::string fault = transition_->fault();
  // A proposal may lie anywhere, but a chain cannot leave a point at which its potential fails.
  divergence_ = transition_->faultAt(x);
  if (!divergence_.empty()) throw Diverged(iteration_ + 1, divergence_);
  // While a scheme tunes itself, its proposals can lie so far out that anything overflows.
  if (rejectedFor_.empty() && iteration_ >= tuningLength() &&
      fault.find("NaN") != std::string::npos)
    rejectedFor_ = fault;
}

void Engine::reportDivergence() {
  divergence_ = transition_->fault();
  if (divergence_.empty()) divergence_ = traits_.causeOfDivergence;
  if (divergence_.empty()) {
    const std::string limit = ", well below 2/L = " + show(2 / traits_.lipschitz);
    divergence_ = "Try a smaller step" + (traits_.lipschitz > 0 ? limit : "") + ".";
  }
  throw Diverged(iteration_ + 1, divergence_);
}

}  // namespace langevin::detail
