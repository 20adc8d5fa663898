#pragma once

#include "langevin/moves/scheme.hpp"
#include "langevin/moves/smooth_prox.hpp"

namespace langevin::detail {

/// Primal–dual Langevin sampling (Narnhofer et al.; Burger et al.), for U = F + G(K·):
/// P′ = prox_{sG*}(P + sK(2X − X₋)), then X′ = prox_{τF}(X − τKᵀP′) + √(2τ) W, where X₋ is the
/// point before X. The dual P lags behind the subgradient, so the law is too wide unless s/τ is
/// large.
class PrimalDual {
 public:
  static constexpr SchemeInfo info{.name = "primal-dual",
                                   .needs = {Need::SmoothGradient, Need::Dual}};
  static Fields<Sampler> settings() {
    return {stepSetting(),
            field<&Sampler::dualStep>(
                {.name = "dualStep", .label = "Dual step s", .automatic = "1/(τ‖K‖²)"})};
  }

  PrimalDual(const Sampler& sampler, const Traits& traits, Notes& notes)
      : prox_(traits), dualStep_(1 / (*sampler.step * traits.squaredNormOfK)) {
    const double limit = dualStep_;
    dualStep_ = sampler.dualStep.value_or(limit);
    if (dualStep_ > limit * (1 + 1e-9)) {
      notes.push_back({NoteKind::Step, "The dual step " + show(dualStep_) +
                                           " is above 1/(τ‖K‖²) = " + show(limit) +
                                           ": the primal–dual scheme may not converge there."});
    }
    warnUnlessStepBelow(*sampler.step, "1/L", 1 / traits.lipschitz,
                        "the primal–dual scheme's variance is more than twice too large there",
                        notes);
  }

  void step(HasDual auto& potential, double tau, ConstBatch x, Batch next, RandomStream& random,
            StepParts& parts, Memory& memory) {
    const bool isFirst = memory.isBlank();
    const Batch both = memory.like({x.data(), 2 * x.dimension(), x.chains()});
    const Batch before(both.data(), x.dimension(), x.chains());
    const Batch dual(both.coordinate(x.dimension()), x.dimension(), x.chains());
    const Batch z = z_.like(x);
    assign(next, 2 * x - (isFirst ? x : ConstBatch(before)));
    assign(before, x);
    potential.ascendDual(next, dualStep_, dual, z);
    assign(z, x - tau * z);
    parts.note("pull", z);
    prox_.applyWithNoise(potential, z, tau, next, random, parts);
  }

 private:
  SmoothProx prox_;
  double dualStep_;
  Scratch z_;
};

}  // namespace langevin::detail
