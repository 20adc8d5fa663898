#pragma once

#include "langevin/moves/doubling_paths.hpp"
#include "langevin/moves/scheme.hpp"

namespace langevin::detail {

/// The No-U-Turn sampler (Hoffman and Gelman), with Betancourt's multinomial choice. It doubles a
/// leapfrog path, forwards or backwards in time, until its ends turn towards each other. It then
/// picks one of the path's points by their weights exp(−H). Like HMC, it is exact at kinks.
class Nuts {
 public:
  static constexpr SchemeInfo info{.name = "nuts", .needs = {Need::Subgradient, Need::Value}};
  static Fields<Sampler> settings() { return {stepSetting()}; }

  Nuts(const Sampler& sampler, const Traits& traits, Notes& notes)
      : countsDivergences_(traits.countsDivergences) {
    if (traits.lipschitz == 0) return;
    warnUnlessStepBelow(*sampler.step, "2/√L", 2 / std::sqrt(traits.lipschitz),
                        "NUTS stays exact, but its paths blow up and it seldom moves", notes);
  }

  static double moveSize(double h) { return h; }

  template <class P>
  requires HasSubgradient<P> && HasChange<P>
  void step(P& potential, double h, ConstBatch x, Batch next, RandomStream& random,
            StepParts& parts) {
    const Dynamics dynamics{h, domainOf(potential),
                            [&](ConstBatch at, Batch out) { potential.subgradient(at, out); },
                            [&](ConstBatch from, ConstBatch to, std::span<double> totals) {
                              potential.addChange(from, to, totals);
                            }};
    paths_.begin(dynamics, x, next, random, parts);
    for (std::size_t leaps = 1; leaps <= mostLeaps && paths_.areGrowing(); leaps *= 2)
      paths_.extend(dynamics, leaps, x, next, random, parts);
    parts.noteMark("choice", next);
  }

  /// The average of min(1, exp(−ΔH)) over the points of the paths.
  [[nodiscard]] double acceptance() const { return paths_.acceptance(); }
  [[nodiscard]] std::int64_t divergences() const {
    return countsDivergences_ ? paths_.divergences() : 0;
  }

 private:
  /// In the last doubling, so a path has at most 1,023.
  static constexpr std::size_t mostLeaps = 512;

  bool countsDivergences_;
  DoublingPaths paths_;
};

}  // namespace langevin::detail
