#pragma once

#include "langevin/moves/exact_move.hpp"
#include "langevin/moves/normal_equations.hpp"

namespace langevin::detail {

/// Draws the whole picture at once, which takes no longer however low the noise is.
///
/// Each term of the prior is a mixture of Gaussians. Given the terms' precisions, x is Gaussian
/// with the precision matrix Q of NormalEquations, and a solve with a perturbed right side draws
/// it. A Metropolis test makes up for ending that solve early (Gilavert, Moussaoui and Idier,
/// 2015).
class PictureDraws final : public ExactMove {
 public:
  static bool appliesTo(const ImagePotential& potential) {
    return potential.prior().isLaplaceMixture() && NormalEquations::beatSweepsOn(potential);
  }

  explicit PictureDraws(const ImagePotential& potential);

  void step(ConstBatch x, Batch next, RandomStream& random, StepParts& parts) override;

  [[nodiscard]] double acceptance() const override {
    return proposed_ > 0 ? accepted_ / proposed_ : 0;
  }
  [[nodiscard]] double moveSize() const override { return moveSize_; }

 private:
  Buffer drawPrecisions(ConstBatch x, RandomStream& random);
  /// z = Qd + a draw from N(Q · the mean of d, Q), for d = x − origin in one channel.
  void drawRightSide(ConstBatch d, std::size_t channel, RandomStream& random, Batch z);

  LinearOperator& op_;
  FilterTerm& prior_;
  const DataFit& fit_;
  double moveSize_;
  NormalEquations equations_;
  /// A picture that fits the data. Working with the distance from it spares single precision.
  std::vector<float> origin_;
  /// y − A · origin
  Buffer originResiduals_;
  /// The roots of the precisions.
  Buffer roots_;
  std::array<Scratch, 4> room_;
  double proposed_ = 0;
  double accepted_ = 0;
};

}  // namespace langevin::detail
