#pragma once

#include <algorithm>
#include <cmath>

#include "langevin/moves/acceptance.hpp"
#include "langevin/moves/scheme.hpp"

namespace langevin::detail {

/// Parallel tempering (Geyer). Each chain has a replica at each temperature T = 1, 2, 4, …, which
/// samples exp(−U/T). Hot replicas cross barriers easily, and swaps hand their points down to the
/// replica at T = 1, which is the chain itself.
class Tempering {
 public:
  static constexpr SchemeInfo info{.name = "tempering", .needs = {Need::Subgradient, Need::Value}};
  static Fields<Sampler> settings() {
    return {stepSetting(), field<&Sampler::temperatures>({.name = "temperatures",
                                                          .label = "Temperatures",
                                                          .kind = Setting::Kind::Whole,
                                                          .low = 2,
                                                          .high = 16,
                                                          .automatic = "8"})};
  }

  Tempering(const Sampler& sampler, const Traits& /*traits*/, Notes& /*notes*/)
      : levels_(static_cast<std::size_t>(sampler.temperatures.value_or(8))) {}

  template <class P>
  requires HasSubgradient<P> && HasChange<P>
  void step(P& potential, double tau, ConstBatch x, Batch next, RandomStream& random,
            StepParts& parts, Memory& memory) {
    const bool isFirst = memory.isBlank();
    float* hot = memory.like({x.data(), (levels_ - 1) * x.dimension(), x.chains()}).data();
    const auto replica = [&](std::size_t level) {
      return level == 0 ? next : Batch(hot + (level - 1) * x.size(), x.dimension(), x.chains());
    };
    for (std::size_t level = 0; level < levels_; ++level) {
      if (level == 0 || isFirst) assign(replica(level), x);
      move(potential, tau, level, replica(level), random, parts);
    }
    parts.note("move", next);
    for (std::size_t level = levels_ - 1; level > 0; --level) {
      if (trySwap(potential, level, replica(level - 1), replica(level), random))
        parts.noteSwap(level);
    }
    if (parts.isWanted() && parts.rungs()[1].hasSwapped) parts.note("swap", next);
  }

  /// That of the moves at T = 1.
  [[nodiscard]] double acceptance() const { return cold_.rate(); }

 private:
  static double temperatureAt(std::size_t level) { return std::ldexp(1, static_cast<int>(level)); }

  /// A MALA move on U/T, with the step τT.
  void move(auto& potential, double tau, std::size_t level, Batch replica, RandomStream& random,
            StepParts& parts) {
    const double temperature = temperatureAt(level);
    const Batch proposal = proposal_.like(replica);
    const auto driftAt = [&](ConstBatch at, Scratch& scratch) {
      const Batch drift = scratch.like(at);
      potential.subgradient(at, drift);
      assign(drift, (1 / temperature) * drift);
      return drift;
    };
    const double step = tau * temperature;
    const Batch drift = driftAt(replica, drift_);
    assign(proposal, replica - step * drift + spreadOf(step) * normal(random));

    Acceptance& rule = level == 0 ? cold_ : hot_;
    const std::span<double> costs = rule.clearedCosts(replica.chains());
    potential.addChange(replica, proposal, costs);
    for (double& cost : costs) cost /= temperature;
    StepParts unseen;
    rule.decide(step, {replica, drift}, proposal, driftAt(proposal, nextDrift_), random, unseen);
    parts.noteRung(temperature, replica, proposal);
    assign(replica, proposal);
  }

  /// Swaps with the probability min(1, exp((1/T − 1/2T) · (U(colder) − U(hotter)))), for the colder
  /// one's T. Returns whether the last chain has swapped.
  bool trySwap(auto& potential, std::size_t level, Batch colder, Batch hotter,
               RandomStream& random) {
    changes_.assign(colder.chains(), 0);
    potential.addChange(colder, hotter, changes_);
    const std::span<const float> allowances = random.exponentials(colder.chains());
    bool isAccepted = false;
    for (std::size_t chain = 0; chain < colder.chains(); ++chain) {
      isAccepted = changes_[chain] / temperatureAt(level) <= allowances[chain];
      for (std::size_t i = 0; isAccepted && i < colder.dimension(); ++i)
        std::swap(colder.coordinate(i)[chain], hotter.coordinate(i)[chain]);
    }
    return isAccepted;
  }

  std::size_t levels_;
  Acceptance cold_;
  Acceptance hot_;
  Scratch proposal_;
  Scratch drift_;
  Scratch nextDrift_;
  std::vector<double> changes_;
};

}  // namespace langevin::detail
