#pragma once

#include "langevin/moves/hamiltonian_move.hpp"
#include "langevin/moves/scheme.hpp"

namespace langevin::detail {

/// A number of leapfrog steps from 1 to 2 · average − 1. A fixed number could bring every path back
/// to where it began.
inline std::int64_t randomLeaps(std::int64_t average, RandomStream& random) {
  return 1 +
         static_cast<std::int64_t>(random.uniforms(1)[0] * static_cast<double>(2 * average - 1));
}

/// Hamiltonian Monte Carlo (Duane, Kennedy, Pendleton and Roweth). Its step h is comparable to √τ
/// of the Langevin schemes.
class Hmc {
 public:
  static constexpr SchemeInfo info{.name = "hmc", .needs = {Need::Subgradient, Need::Value}};
  static Fields<Sampler> settings() {
    return {stepSetting(), field<&Sampler::leaps>({.name = "leaps",
                                                   .label = "Leaps",
                                                   .kind = Setting::Kind::Whole,
                                                   .low = 1,
                                                   .high = 1000,
                                                   .automatic = "10"})};
  }

  Hmc(const Sampler& sampler, const Traits& traits, Notes& notes)
      : leaps_(sampler.leaps.value_or(10)), countsDivergences_(traits.countsDivergences) {
    if (traits.lipschitz == 0) return;
    warnUnlessStepBelow(*sampler.step, "2/√L", 2 / std::sqrt(traits.lipschitz),
                        "HMC stays exact, but its paths blow up and few are accepted", notes);
  }

  static double moveSize(double h) { return h; }

  template <class P>
  requires HasSubgradient<P> && HasChange<P>
  void step(P& potential, double h, ConstBatch x, Batch next, RandomStream& random,
            StepParts& parts) {
    PlainMetric metric;
    const Leapfrog path{h, randomLeaps(leaps_, random)};
    move_.run(potential, metric, path, x, next, random, parts);
    if (countsDivergences_) divergences_ += move_.countDivergent(potential, metric, path, x);
  }

  [[nodiscard]] double acceptance() const { return move_.rule().rate(); }
  [[nodiscard]] std::int64_t divergences() const { return divergences_; }

  /// A rule's loop has a fixed length, which leaves the law as it is.
  [[nodiscard]] std::string asRule(const Traits& /*traits*/) const {
    return "v = normal()\n"
           "energy = U(x) + dot(v, v)/2\n"
           "z = x\n"
           "repeat " +
           std::to_string(leaps_) +
           " {\n"
           "  v = v - tau/2*grad(z)\n"
           "  z = z + tau*v\n"
           "  v = v - tau/2*grad(z)\n"
           "}\n"
           "x = if(uniform() < exp(energy - U(z) - dot(v, v)/2), z, x)";
  }

 private:
  std::int64_t leaps_;
  bool countsDivergences_;
  std::int64_t divergences_ = 0;
  HamiltonianMove move_;
};

}  // namespace langevin::detail
