#pragma once

#include <optional>
#include <span>

#include "langevin/potentials/concepts.hpp"
#include "langevin/potentials/denoising_law.hpp"
#include "langevin/settings/setting.hpp"
#include "langevin/target.hpp"

namespace langevin::detail {

/// The settings of a SplitTarget, apart from its centre.
Fields<SplitTarget> targetSettings();
void checkTarget(const SplitTarget& target);

/// The rows of K. Each is normal to a line of kinks through the origin.
std::span<const Point> rowsOf(Operator op);

/// A SplitTarget on batches: F = ½‖x − center‖², G = weight · Σ penalty(Kx).
class SplitPotential {
 public:
  explicit SplitPotential(const SplitTarget& target);

  [[nodiscard]] Traits traits() const;
  void subgradient(ConstBatch x, Batch out);
  void smoothGradient(ConstBatch x, Batch out);
  void roughSubgradient(ConstBatch x, Batch out);
  void prox(ConstBatch x, double strength, Batch out);
  void ascendDual(ConstBatch x, double strength, Batch dual, Batch out);
  void addChange(ConstBatch from, ConstBatch to, std::span<double> totals);
  void valuesAt(ConstBatch x, Batch out);
  void drawDenoised(ConstBatch x, double variance, Batch out, RandomStream& random);
  void denoise(ConstBatch x, double variance, Batch out);

 private:
  /// The centre, once for each chain of `x`.
  ConstBatch centerLike(ConstBatch x);
  /// The terms of G/weight at x, one for each row of K.
  ConstBatch penalties(ConstBatch x, Scratch& scratch) const;
  /// Along a row of K, for noise of this variance in each coordinate.
  DenoisingLaw& denoisingLaw(double variance);

  SplitTarget target_;
  std::optional<DenoisingLaw> denoisingLaw_;
  Buffer centers_;
  Scratch first_;
  Scratch second_;
};

}  // namespace langevin::detail
