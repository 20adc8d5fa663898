#pragma once

#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "langevin/priors/filters.hpp"
#include "langevin/support/derivatives.hpp"

namespace langevin::detail {

struct PriorInfo {
  /// Its word in `model.prior`.
  std::string_view name;
  /// Whether φ(t) = t. Then G has a prox, a dual and a Gaussian mixture, which many methods need.
  bool isLaplace = false;
  /// Given if φ(t) = log(1 + t), which is a mixture of Laplace laws. Then α is this number times
  /// the unknowns for each term, and otherwise it is 1.
  std::optional<double> logTail{};
  /// On a picture, the K of a prior that does not use the differences of total variation.
  std::vector<FilterGroup> filters{};

  [[nodiscard]] double alphaFor(double unknownsPerTerm) const {
    return logTail ? *logTail * unknownsPerTerm : 1;
  }
};

/// The penalty φ of G(x) = Σ α φ(weight · |(Kx)ᵢ|/α), for t ≥ 0. On a picture K takes the
/// differences between neighbours, and in a regression it picks the coefficients.
class Prior {
 public:
  explicit Prior(PriorInfo declared) : info(std::move(declared)) {}
  virtual ~Prior() = default;

  [[nodiscard]] virtual double value(double t) const = 0;
  [[nodiscard]] virtual Derivatives derivatives(double t) const = 0;

  const PriorInfo info;
};

}  // namespace langevin::detail
