#pragma once

#include <cstdint>
#include <vector>

#include "langevin/moves/acceptance.hpp"
#include "langevin/moves/divergences.hpp"
#include "langevin/terms/domain.hpp"

namespace langevin::detail {

/// The metric S = I.
struct PlainMetric {
  static ConstBatch stretch(ConstBatch velocity) { return velocity; }
  static ConstBatch stretchTransposed(ConstBatch slope) { return slope; }
};

/// One proposal of Hamiltonian Monte Carlo, and its Metropolis decision. Leapfrog steps along any
/// subgradient are reversible and keep volume, so it is exact although U has kinks. So does
/// bouncing off the bounds of a domain, provided that the metric is diagonal.
class HamiltonianMove {
 public:
  template <class P, class Metric>
  void run(P& potential, Metric& metric, Leapfrog path, ConstBatch x, Batch next,
           RandomStream& random, StepParts& parts) {
    const auto [h, leaps] = path;
    const Batch firstVelocity = firstVelocity_.like(x);
    const Batch velocity = velocity_.like(x);
    const Batch slope = slope_.like(x);
    const auto kick = [&](ConstBatch at, double time) {
      potential.subgradient(at, slope);
      assign(velocity, velocity - time * metric.stretchTransposed(slope));
    };
    assign(firstVelocity, random.normalsLike(x));
    assign(velocity, firstVelocity);
    kick(x, h / 2);
    for (std::int64_t leap = 1; leap <= leaps; ++leap) {
      assign(next, (leap == 1 ? x : ConstBatch(next)) + h * metric.stretch(velocity));
      domainOf(potential).reflect(next, velocity.data());
      parts.note("leap", next);
      kick(next, leap < leaps ? h : h / 2);
    }

    // The kinetic energy changes by ⟨v′ − v, v′ + v⟩/2. This form avoids subtracting two large
    // squares.
    const std::span<double> costs = rule_.clearedCosts(x.chains());
    assign(slope, velocity - firstVelocity);
    assign(velocity, 0.5 * velocity + 0.5 * firstVelocity);
    addInnerProducts(slope, velocity, costs);
    kineticChanges_.assign(costs.begin(), costs.end());
    potential.addChange(x, next, costs);
    rule_.decide(x, next, random, parts);
  }

  /// The number of divergent paths among those that `run` has just followed.
  template <class P, class Metric>
  std::int64_t countDivergent(P& potential, Metric& metric, Leapfrog path, ConstBatch x) {
    // On a divergent path any potential may overflow, so only a NaN on a stable path counts as the
    // potential's fault.
    const auto forgetFault = [&] {
      if constexpr (requires { potential.forgetFault(); }) potential.forgetFault();
    };
    forgetFault();
    std::int64_t count = 0;
    for (std::size_t chain = 0; chain < x.chains(); ++chain) {
      if (!mayHaveDiverged(rule_.costs()[chain], kineticChanges_[chain])) continue;
      if (!diverges(hamiltonianOf(potential, metric), path, x, firstVelocity_.like(x), chain))
        continue;
      forgetFault();
      ++count;
    }
    return count;
  }

  [[nodiscard]] const Acceptance& rule() const { return rule_; }

 private:
  Hamiltonian hamiltonianOf(auto& potential, auto& metric) {
    const auto change = [&](ConstBatch from, ConstBatch to) {
      double total = 0;
      potential.addChange(from, to, {&total, 1});
      return total;
    };
    const auto slope = [&](ConstBatch at) {
      potential.subgradient(at, slope_.like(at));
      return metric.stretchTransposed(slope_.like(at));
    };
    return {change, slope, [&](ConstBatch velocity) { return metric.stretch(velocity); }};
  }

  Scratch firstVelocity_;
  Scratch velocity_;
  Scratch slope_;
  std::vector<double> kineticChanges_;
  Acceptance rule_;
};

}  // namespace langevin::detail
