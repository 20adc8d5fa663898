#pragma once

#include "langevin/samplers/acceptance.hpp"
#include "langevin/samplers/scheme.hpp"

namespace langevin::detail {

/// The metric in which every direction has the same scale.
struct PlainMetric {
  static ConstBatch stretch(ConstBatch velocity) { return velocity; }
  static ConstBatch pullBack(ConstBatch slope) { return slope; }
};

/// One proposal of Hamiltonian Monte Carlo, and its Metropolis decision. Leapfrog steps along any
/// subgradient are reversible and keep volume, so it is exact although U has kinks.
class HamiltonianMove {
 public:
  template <class P, class Metric>
  void run(P& potential, Metric& metric, double h, std::int64_t leaps, ConstBatch x, Batch next,
           RandomStream& random, StepParts& parts) {
    const Batch first = first_.like(x);
    const Batch velocity = velocity_.like(x);
    const Batch slope = slope_.like(x);
    const auto kick = [&](ConstBatch at, double time) {
      potential.subgradient(at, slope);
      assign(velocity, velocity - time * metric.pullBack(slope));
    };
    assign(first, random.normalsLike(x));
    assign(velocity, first);
    kick(x, h / 2);
    for (std::int64_t leap = 1; leap <= leaps; ++leap) {
      assign(next, (leap == 1 ? x : ConstBatch(next)) + h * metric.stretch(velocity));
      parts.note("leap", next);
      kick(next, leap < leaps ? h : h / 2);
    }

    // The kinetic energy changes by ⟨v′ − v, v′ + v⟩/2, in which nothing cancels.
    const std::span<double> costs = rule_.clearedCosts(x.chains());
    assign(slope, velocity - first);
    assign(velocity, 0.5 * velocity + 0.5 * first);
    addInnerProducts(slope, velocity, costs);
    potential.addChange(x, next, costs);
    rule_.decide(x, next, random, parts);
  }

  [[nodiscard]] const Acceptance& rule() const { return rule_; }

 private:
  Scratch first_;
  Scratch velocity_;
  Scratch slope_;
  Acceptance rule_;
};

/// From 1 to 2 · average − 1. A fixed number could bring every path back to where it began.
inline std::int64_t randomLeaps(std::int64_t average, RandomStream& random) {
  return 1 +
         static_cast<std::int64_t>(random.uniforms(1)[0] * static_cast<double>(2 * average - 1));
}

/// Hamiltonian Monte Carlo (Duane, Kennedy, Pendleton and Roweth). Its step h is comparable to √τ
/// of the Langevin schemes.
class Hmc {
 public:
  static constexpr SchemeInfo info{.name = "hmc", .needs = "subgradient() and value()"};
  static Fields<Sampler> settings() {
    return {stepSetting(), field<&Sampler::leaps>({.name = "leaps",
                                                   .label = "Leaps",
                                                   .kind = Setting::Kind::Whole,
                                                   .low = 1,
                                                   .high = 1000,
                                                   .automatic = "10"})};
  }

  Hmc(const Sampler& sampler, const Traits& traits, Warnings& warnings)
      : leaps_(sampler.leaps.value_or(10)) {
    if (traits.lipschitz == 0) return;
    warnUnlessStepBelow(*sampler.step, "2/√L", 2 / std::sqrt(traits.lipschitz),
                        "HMC stays exact, but its paths blow up and few are accepted", warnings);
  }

  static double moveSize(double h) { return h; }

  template <class P>
  requires HasSubgradient<P> && HasChange<P>
  void step(P& potential, double h, ConstBatch x, Batch next, RandomStream& random,
            StepParts& parts) {
    PlainMetric metric;
    move_.run(potential, metric, h, randomLeaps(leaps_, random), x, next, random, parts);
  }

  [[nodiscard]] double acceptance() const { return move_.rule().rate(); }

 private:
  std::int64_t leaps_;
  HamiltonianMove move_;
};

}  // namespace langevin::detail
