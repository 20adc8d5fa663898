#pragma once

#include <span>

#include "langevin/simd/arithmetic.hpp"

namespace langevin::detail {

class ProxOfPrior {
 public:
  virtual ~ProxOfPrior() = default;

  /// out = prox of strength · G at x. It may start from its last result.
  virtual void prox(ConstBatch x, double strength, Batch out) = 0;
  /// Makes the next prox depend on its arguments alone.
  virtual void forgetWarmStart() {}
};

class TotalVariationTerm;

/// G(x) = Σᵢ α φ(weight · |(Kx)ᵢ|/α), for one chain.
class PriorTerm {
 public:
  virtual ~PriorTerm() = default;

  /// out = sum + a subgradient of G at x, for a sum of up to three terms, of which `out` may be
  /// one.
  virtual void addSubgradient(ConstBatch x, std::span<const Term> sum, Batch out) = 0;
  /// totals += G(to) − G(from)
  virtual void addChange(ConstBatch from, ConstBatch to, std::span<double> totals) = 0;

  // A method asks for the structure that it needs, and gets null if G does not have it.

  virtual ProxOfPrior* proximable() { return nullptr; }
  virtual TotalVariationTerm* totalVariation() { return nullptr; }
};

}  // namespace langevin::detail
