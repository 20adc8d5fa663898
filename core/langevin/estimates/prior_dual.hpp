#pragma once

#include "langevin/potentials/image_potential.hpp"

namespace langevin::detail {

/// The dual variable p of a picture's prior, for a primal–dual method.
///
/// The prior enters as Σ rate · t over its terms t, and each term's p is no longer than its rate.
/// For total variation every rate is the weight. A prior that is concave in t lies below its
/// tangents, so taking their slopes as the rates, again and again, leads to a local minimum
/// (Candès, Wakin and Boyd, 2008).
class PriorDual {
 public:
  explicit PriorDual(const ImagePotential& potential);

  [[nodiscard]] bool isConvex() const { return totalVariation_ != nullptr; }
  /// About the size of a typical term's p.
  [[nodiscard]] double weight() const { return prior_.equivalentWeight(); }
  [[nodiscard]] double squaredNormOfK() const { return prior_.bank().squaredNorm(); }

  /// p = the projection of p + step · Kx, and then out = Kᵀp.
  void ascend(ConstBatch x, double step, Batch out);
  /// Σ rate · t
  double value(ConstBatch x);
  /// Takes the tangents at x, and returns by about how much that changes the value.
  double reweight(ConstBatch x);

 private:
  FilterTerm& prior_;
  /// It has kernels of its own, so the members below stay empty.
  TotalVariationTerm* totalVariation_;
  Buffer rates_;
  Buffer dual_;
  Buffer responses_;
  Buffer factors_;
};

}  // namespace langevin::detail
