#pragma once

#include "langevin/moves/acceptance.hpp"
#include "langevin/moves/scheme.hpp"

namespace langevin::detail {

/// Random-walk Metropolis: proposes Y = X + hW, and accepts it with the probability
/// min(1, exp(U(X) − U(Y))). It is exact for every h, and needs nothing but U.
class RandomWalk {
 public:
  static constexpr SchemeInfo info{.name = "random-walk", .needs = {Need::Value}};
  static Fields<Sampler> settings() { return {stepSetting()}; }

  RandomWalk(const Sampler& /*sampler*/, const Traits& /*traits*/, Notes& /*notes*/) {}

  static double moveSize(double h) { return h; }

  void step(HasChange auto& potential, double h, ConstBatch x, Batch next, RandomStream& random,
            StepParts& parts) {
    assign(next, x + h * normal(random));
    parts.note("noise", next);
    potential.addChange(x, next, rule_.clearedCosts(x.chains()));
    rule_.decide(x, next, random, parts);
  }

  [[nodiscard]] double acceptance() const { return rule_.rate(); }

  static std::string asRule(const Traits& /*traits*/) {
    return "z = x + tau*normal()\n"
           "x = if(uniform() < exp(U(x) - U(z)), z, x)";
  }

 private:
  Acceptance rule_;
};

}  // namespace langevin::detail
