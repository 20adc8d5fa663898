#pragma once

#include <optional>

#include "langevin/estimates/loss_dual.hpp"
#include "langevin/estimates/prior_dual.hpp"
#include "langevin/estimates/rough_mean.hpp"
#include "langevin/moves/normal_equations.hpp"

namespace langevin::detail {

/// Finds the minimiser of an image potential by Condat's and Vũ's primal–dual method, a few
/// iterations at a time. Where precise data would force short steps, it is accelerated (Chen, Lan
/// and Ouyang, 2014): the primal iterates uₖ take long steps, and x is their weighted average.
/// At very low noise and without bounds, the primal step is implicit instead, which is ADMM.
///
/// With the dual p, U(x) − U(x*) ≤ [G(x) − ⟨Kᵀp, x⟩] + ⟨∇F(x) + Kᵀp, x − x*⟩. The first term is the
/// dual gap and the second the primal gap. The search balances its steps to keep the two alike, and
/// ends when both are small. A loss that is not quadratic has a dual variable and a gap of its own.
class PictureMode {
 public:
  PictureMode(PictureView observed, const ImageModel& model);

  /// Returns whether it has converged. Throws std::runtime_error once it gives up.
  bool advance();
  [[nodiscard]] FlatPicture result() const {
    return FlatPicture::fromPlanes(potential_.shape(), x_);
  }
  /// A guess at how much of the search is done. It never falls.
  [[nodiscard]] double share() const { return share_; }

 private:
  [[nodiscard]] bool isCoupled() const;
  void setDualRate(double rate);
  void startFrom(std::vector<float> x);
  void iterate();
  /// Returns the rounds of conjugate gradients that it took.
  int iterateImplicitly();
  /// Both are per value of the picture, and leave out what rounding explains.
  double dualGap();
  [[nodiscard]] double primalGap() const;
  /// In a large picture some tangent always changes, so a search for a local minimum also ends
  /// here.
  bool hasStoppedFalling();
  bool review();

  ImagePotential potential_;
  PriorDual prior_;
  std::optional<LossDual> lossDual_;
  std::optional<NormalEquations> equations_;
  /// Where U is not convex, this comes first.
  std::unique_ptr<RoughMean> roughMean_;
  std::vector<float> x_;
  /// x some hundred iterations ago.
  std::vector<float> earlier_;
  /// uₖ
  Buffer iterate_;
  /// The extrapolated iterate, 2uₖ − uₖ₋₁.
  Buffer extrapolated_;
  /// uₖ − xₖ₋₁
  Buffer lag_;
  /// Kᵀp, which tends to a subgradient of G.
  Buffer priorSlope_;
  /// ∇F(x) + Kᵀp, which tends to 0.
  Buffer residual_;
  Scratch lossSlope_;
  // A bound on the curvature of F's quadratic part, and the primal step, for each pixel of a
  // channel.
  Buffer curvatures_;
  Buffer steps_;
  /// How finely single precision can place a pixel.
  double rounding_;
  /// Each dual step is this rate times the range of its variable, so the rate is an inverse length.
  double dualRate_ = 0;
  /// The α of xₖ = (1 − α) xₖ₋₁ + α uₖ.
  double averaging_ = 1;
  std::int64_t iterations_ = 0;
  double rounds_ = 0;
  bool isDone_ = false;
  double share_ = 0;
};

}  // namespace langevin::detail
