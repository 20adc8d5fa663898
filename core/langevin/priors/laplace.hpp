#pragma once

#include "langevin/priors/prior.hpp"

namespace langevin::detail {

/// φ(t) = t. On differences this is the total variation, and on coefficients the lasso.
class LaplacePrior final : public Prior {
 public:
  explicit LaplacePrior(std::string_view name) : Prior({.name = name, .isLaplace = true}) {}

  [[nodiscard]] double value(double t) const override { return t; }
  [[nodiscard]] Derivatives derivatives(double /*t*/) const override { return {1, 0}; }
};

}  // namespace langevin::detail
