#pragma once

#include "langevin/moves/pixel_model.hpp"
#include "langevin/random/random_stream.hpp"

namespace langevin::detail {

/// Turns any operator into a denoising problem, exactly (after Marnissi, Chouzenoux,
/// Benazza-Benyahia and Pesquet, 2018).
///
/// Write F(x) = ½xᵀQx − bᵀx, and let C be a diagonal matrix with C > Q. Beside x, sample a second
/// picture z = x + d, with d ~ N(0, (C − Q)⁻¹). Given z, F(x) becomes ½xᵀCx − xᵀ(b + (C − Q)z), in
/// which no two pixels interact. The law of d is symmetric, so it can be reflected like x, and
/// together the two reflections carry a chain onwards as momentum would.
class AuxiliaryPicture {
 public:
  explicit AuxiliaryPicture(const PixelModel& model);

  /// Moves d, and returns the linear term of F given z. `x` is as the last sweep left it, and
  /// `shifted` is where the next one starts.
  ConstBatch linearTermFor(ConstBatch x, ConstBatch shifted, PixelMove move, RandomStream& random);

 private:
  void redraw(Batch gap, RandomStream& random);

  const QuadraticTerm& quadratic_;
  LinearOperator& op_;
  /// For each pixel of a channel, the excess E of C over the ridge's curvature, and 1/√E or 0.
  Buffer excess_;
  Buffer spreads_;
  Scratch z_;
  Scratch linearTerm_;
  Buffer observedSide_;
  Buffer unknownSide_;
};

}  // namespace langevin::detail
