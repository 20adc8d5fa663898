#pragma once

#include "langevin/moves/acceptance.hpp"
#include "langevin/moves/scheme.hpp"

namespace langevin::detail {

/// MALA, the Metropolis-adjusted Langevin algorithm. It proposes the explicit step and accepts it
/// by Metropolis–Hastings. Exact for every τ, but it stops moving when τ is too large for the
/// dimension.
class Metropolis {
 public:
  static constexpr SchemeInfo info{
      .name = "metropolis", .needs = {Need::Subgradient, Need::Value}, .otherName = "mala"};
  static Fields<Sampler> settings() { return stepSettings(); }

  Metropolis(const Sampler& /*sampler*/, const Traits& /*traits*/, Notes& /*notes*/) {}

  template <class P>
  requires HasSubgradient<P> && HasChange<P>
  void step(P& potential, double tau, ConstBatch x, Batch next, RandomStream& random,
            StepParts& parts) {
    const Batch slope = slope_.like(x);
    const Batch nextSlope = nextSlope_.like(x);
    potential.subgradient(x, slope);
    const auto drifted = x - tau * slope;
    parts.note("drift", drifted);
    assign(next, drifted + spreadOf(tau) * normal(random));
    parts.note("noise", next);
    potential.subgradient(next, nextSlope);
    potential.addChange(x, next, rule_.clearedCosts(x.chains()));
    rule_.decide(tau, {x, slope}, next, nextSlope, random, parts);
  }

  [[nodiscard]] double acceptance() const { return rule_.rate(); }

  static std::string asRule(const Traits& /*traits*/) {
    return "mean = x - tau*grad(x)\n" + Acceptance::asRule("z - tau*grad(z)");
  }

 private:
  Scratch slope_;
  Scratch nextSlope_;
  Acceptance rule_;
};

}  // namespace langevin::detail
