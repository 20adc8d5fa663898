#pragma once

#include "langevin/moves/acceptance.hpp"
#include "langevin/moves/scheme.hpp"

namespace langevin::detail {

/// Proximal MALA (Pereyra): proposes prox_{τG}(X − τ∇F(X)) + √(2τ) W, and accepts it by
/// Metropolis–Hastings. Exact for every τ.
class Pmala {
 public:
  static constexpr SchemeInfo info{.name = "pmala",
                                   .needs = {Need::SmoothGradient, Need::Prox, Need::Value}};
  static Fields<Sampler> settings() { return stepSettings(); }

  Pmala(const Sampler& sampler, const Traits& traits, Notes& notes) {
    if (traits.lipschitz == 0) return;
    warnUnlessStepBelow(*sampler.step, "2/L", 2 / traits.lipschitz,
                        "P-MALA stays exact, but its proposals overshoot and few are accepted",
                        notes);
  }

  template <class P>
  requires HasProx<P> && HasChange<P>
  void step(P& potential, double tau, ConstBatch x, Batch next, RandomStream& random,
            StepParts& parts) {
    const Batch drift = driftAt(potential, tau, x, drift_);
    parts.note("drift", moved_.like(x));
    const auto drifted = x - tau * drift;
    parts.note("prox", drifted);
    assign(next, drifted + spreadOf(tau) * normal(random));
    parts.note("noise", next);
    const Batch nextDrift = driftAt(potential, tau, next, nextDrift_);
    potential.addChange(x, next, rule_.clearedCosts(x.chains()));
    rule_.decide(tau, {x, drift}, next, nextDrift, random, parts);
  }

  [[nodiscard]] double acceptance() const { return rule_.rate(); }

  static std::string asRule(const Traits& /*traits*/) {
    return "mean = prox(x - tau*smoothGrad(x), tau)\n" +
           Acceptance::asRule("prox(z - tau*smoothGrad(z), tau)");
  }

 private:
  /// The drift (x − μ)/τ, where μ is the proposal's mean. It leaves the point before the prox in
  /// `moved_`.
  Batch driftAt(auto& potential, double tau, ConstBatch x, Scratch& scratch) {
    const Batch moved = moved_.like(x);
    const Batch drift = scratch.like(x);
    potential.smoothGradient(x, moved);
    assign(moved, x - tau * moved);
    // The rule is exact only if the proposal depends on x alone.
    if constexpr (requires { potential.forgetWarmStart(); }) potential.forgetWarmStart();
    potential.prox(moved, tau, drift);
    assign(drift, x - drift);
    assign(drift, (1 / tau) * drift);
    return drift;
  }

  Scratch moved_;
  Scratch drift_;
  Scratch nextDrift_;
  Acceptance rule_;
};

}  // namespace langevin::detail
