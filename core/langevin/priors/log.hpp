#pragma once

#include <utility>

#include "langevin/priors/prior.hpp"
#include "langevin/support/portable_math.hpp"

namespace langevin::detail {

/// φ(t) = log(1 + t). It has the kink of the Laplace prior and heavier tails, so it flattens small
/// differences and spares large ones. It is not convex.
class LogPrior : public Prior {
 public:
  LogPrior() : Prior({.name = "log", .logTail = 2}) {}
  explicit LogPrior(PriorInfo declared) : Prior(std::move(declared)) {}

  [[nodiscard]] double value(double t) const override { return portableLog(1 + t); }
  [[nodiscard]] Derivatives derivatives(double t) const override {
    const double slope = 1 / (1 + t);
    return {slope, -slope * slope};
  }
};

}  // namespace langevin::detail
