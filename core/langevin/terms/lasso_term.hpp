#pragma once

#include <algorithm>

#include "langevin/terms/coefficients.hpp"
#include "langevin/terms/general_prior_term.hpp"

namespace langevin::detail {

/// G(x) = weight · Σⱼ |θⱼ|, whose prox is the soft threshold.
class LassoTerm final : public GeneralPriorTerm<Coefficients>, ProxOfPrior {
 public:
  using GeneralPriorTerm::GeneralPriorTerm;

  ProxOfPrior* proximable() override { return this; }

 private:
  void prox(ConstBatch x, double strength, Batch out) override {
    const double threshold = strength * weight();
    out.data()[0] = x.data()[0];
    for (std::size_t j = 1; j < x.size(); ++j) {
      const double shrinkage = std::clamp(rows().at(x, j - 1, 0), -threshold, threshold);
      out.data()[j] = static_cast<float>(x.data()[j] - shrinkage);
    }
  }
};

}  // namespace langevin::detail
