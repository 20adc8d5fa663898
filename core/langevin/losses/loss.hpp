#pragma once

#include <span>

#include "langevin/potentials/concepts.hpp"
#include "langevin/simd/arithmetic.hpp"

namespace langevin::detail {

/// F(x) = loss(Ax − y), for the operator and the observation that it was made with.
class Loss {
 public:
  virtual ~Loss() = default;

  [[nodiscard]] virtual Traits traits() const = 0;
  /// A subgradient of F, as a sum of up to three terms that is still to be evaluated, so that a
  /// prior can add its own in the same pass. One of the terms may lie in `scratch`.
  virtual std::span<const Term> slopeTerms(ConstBatch x, Batch scratch) = 0;
  /// totals += F(to) − F(from)
  virtual void addChange(ConstBatch from, ConstBatch to, std::span<double> totals) = 0;

  void slope(ConstBatch x, Batch out) { assignTerms({out.data(), out.size()}, slopeTerms(x, out)); }
};

}  // namespace langevin::detail
