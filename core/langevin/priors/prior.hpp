#pragma once

#include <span>

#include "langevin/simd/arithmetic.hpp"

namespace langevin::detail {

/// The G of U(x) = F(x) + G(x), with its weight.
class Prior {
 public:
  virtual ~Prior() = default;

  /// out = sum + a subgradient of G at x, for a sum of up to three terms, of which `out` may be
  /// one.
  virtual void addSubgradient(ConstBatch x, std::span<const Term> sum, Batch out) = 0;
  /// totals += G(to) − G(from)
  virtual void addChange(ConstBatch from, ConstBatch to, std::span<double> totals) = 0;
  /// out = prox of strength · G at x. It may start from its last result.
  virtual void prox(ConstBatch x, double strength, Batch out) = 0;
  /// Makes the next prox depend on its arguments alone.
  virtual void forgetWarmStart() {}
};

}  // namespace langevin::detail
