#include "langevin/samplers/engine.hpp"

#include <limits>
#include <utility>

#include "langevin/errors.hpp"
#include "langevin/samplers/scheme.hpp"

namespace langevin::detail {
namespace {

/// A chain counts as diverged a little before it overflows, so that its moments stay finite.
constexpr float divergenceLimit = 1e15F;
/// Keeps the state's size within 32 bits.
constexpr std::int64_t maxCoordinates = 250'000'000;

std::size_t checkedChains(const Start& start) {
  const std::size_t chains = checkCount("chains", start.chains, 1, maxChains);
  checkCount("chains × dimension", start.chains * static_cast<std::int64_t>(start.point.size()), 1,
             maxCoordinates);
  return chains;
}

void warnOfRounding(double tau, Traits& traits) {
  const double spacing = traits.magnitude * std::numeric_limits<float>::epsilon();
  if (spreadOf(tau) >= 16 * spacing) return;
  traits.warnings.push_back("The step " + show(tau) + " is too small for values near " +
                            show(traits.magnitude) +
                            ": in single precision, rounding distorts the moves. Use a larger "
                            "step, or shift the problem towards 0.");
}

}  // namespace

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
      current_(start.point, checkedChains(start)),
      next_(current_) {
  if (sampler.step) warnOfRounding(*sampler.step, traits_);
}

void Engine::iterate() {
  if (diverged_) reportDivergence();
  const double tau = firstStep_ / (1 + static_cast<double>(iteration_) / halvedAfter_);
  for (std::size_t index = 0; index < current_.batches(); ++index) {
    const Batch next = next_.batch(index);
    transition_->step(index, tau, current_.batch(index), next, random_);
    if (!allBelow(next, divergenceLimit)) reportDivergence();
  }
  std::swap(current_, next_);
  ++iteration_;
}

void Engine::reportDivergence() {
  diverged_ = true;
  if (!traits_.causeOfDivergence.empty()) throw Diverged(iteration_ + 1, traits_.causeOfDivergence);
  std::string hint = "Try a smaller step";
  if (traits_.lipschitz > 0) hint += ", well below 2/L = " + show(2 / traits_.lipschitz);
  throw Diverged(iteration_ + 1, hint + ".");
}

}  // namespace langevin::detail
