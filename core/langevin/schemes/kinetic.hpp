#pragma once

#include "langevin/moves/scheme.hpp"

namespace langevin::detail {

/// Kinetic Langevin dynamics by BAOAB (Leimkuhler and Matthews), with a subgradient for the force.
/// Experimental: there is no proof for kinks. Its step h is comparable to √τ of the other schemes.
class Kinetic {
 public:
  static constexpr SchemeInfo info{.name = "kinetic",
                                   .needs = {Need::Subgradient, Need::Projection}};
  static Fields<Sampler> settings() {
    return stepSettings({field<&Sampler::friction>(
        {.name = "friction", .label = "Friction γ", .automatic = "√L, or 1"})});
  }

  Kinetic(const Sampler& sampler, const Traits& traits, Notes& notes)
      : friction_(sampler.friction.value_or(defaultFriction(traits))) {
    if (traits.lipschitz == 0) return;
    warnUnlessStepBelow(*sampler.step, "2/√L", 2 / std::sqrt(traits.lipschitz),
                        "the kinetic scheme is unstable there", notes);
  }

  static double moveSize(double h) { return h; }

  void step(HasSubgradient auto& potential, double h, ConstBatch x, Batch next,
            RandomStream& random, StepParts& parts, Memory& memory) const {
    // The last B of one step and the first B of the next use the same force, so they are made as
    // one.
    const bool isFirst = memory.isBlank();
    const Batch velocity = memory.like(x);
    const Batch slope = next;
    potential.subgradient(x, slope);
    assign(velocity, velocity - (isFirst ? h / 2 : h) * slope);

    const double kept = std::exp(-friction_ * h);
    assign(next, x + (h / 2) * velocity);
    parts.note("drift", next + (kept * h / 2) * velocity);
    assign(velocity, kept * velocity + std::sqrt(1 - kept * kept) * normal(random));
    assign(next, next + (h / 2) * velocity);
    parts.note("noise", next);
    reflectInside(potential, next, velocity.data());
  }

  [[nodiscard]] std::string asRule(const Traits& traits) const {
    const std::string reflection =
        "# Outside the region, x and v are mirrored in its edge.\n"
        "repeat 3 {\n"
        "  n = x - prox(x, 0)\n"
        "  v = if(dot(n, n) > 0, v - 2*n*dot(v, n)/dot(n, n), v)\n"
        "  x = x - 2*n\n"
        "}\n";
    return "keep v = 0\n"
           "c = exp(-" +
           show(friction_) +
           "*tau)  # what the friction leaves of v\n"
           "v = v - tau/2*grad(x)\n"
           "x = x + tau/2*v\n"
           "v = c*v + sqrt(1 - c^2)*normal()\n"
           "x = x + tau/2*v\n" +
           (traits.hasRegion ? reflection : "") + "v = v - tau/2*grad(x)";
  }

 private:
  static double defaultFriction(const Traits& traits) {
    if (traits.lipschitz > 0) return std::sqrt(traits.lipschitz);
    // Every crossing of a kink adds energy, so a picture without an L needs strong friction.
    return traits.commonScale > 0 ? 2 / traits.narrowestWidth : 1;
  }

  double friction_;
};

}  // namespace langevin::detail
