#pragma once

#include <algorithm>

#include "langevin/terms/coefficient_term.hpp"

namespace langevin::detail {

/// G(x) = weight · Σⱼ |θⱼ|, whose prox is the soft threshold.
class LassoTerm final : public CoefficientTerm, ProxOfPrior {
 public:
  using CoefficientTerm::CoefficientTerm;

  ProxOfPrior* proximable() override { return this; }

 private:
  void prox(ConstBatch x, double strength, Batch out) override {
    const double threshold = strength * weight();
    out.data()[0] = x.data()[0];
    for (std::size_t j = 1; j < x.size(); ++j) {
      const double shrinkage = std::clamp(thetaAt(x, j), -threshold, threshold);
      out.data()[j] = static_cast<float>(x.data()[j] - shrinkage);
    }
  }
};

}  // namespace langevin::detail
