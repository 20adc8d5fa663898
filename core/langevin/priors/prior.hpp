#pragma once

#include <string_view>

#include "langevin/support/derivatives.hpp"

namespace langevin::detail {

struct PriorInfo {
  /// Its word in `model.prior`.
  std::string_view name;
  /// Whether φ(t) = t. Then G has a prox, a dual and a Gaussian mixture, which many methods need.
  bool isLaplace = false;
};

/// The penalty φ of G(x) = Σ φ(weight · |(Kx)ᵢ|), for t ≥ 0. On a picture K takes the differences
/// between neighbours, and in a regression it picks the coefficients.
class Prior {
 public:
  explicit Prior(const PriorInfo& declared) : info(declared) {}
  virtual ~Prior() = default;

  [[nodiscard]] virtual double value(double t) const = 0;
  [[nodiscard]] virtual Derivatives derivatives(double t) const = 0;

  const PriorInfo info;
};

}  // namespace langevin::detail
