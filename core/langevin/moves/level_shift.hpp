#pragma once

#include <array>

#include "langevin/moves/pixel_model.hpp"
#include "langevin/random/random_stream.hpp"

namespace langevin::detail {

/// Adds one amount to every pixel of a channel. The prior does not change under such a
/// shift, so it moves the brightness freely where a strong prior would hold single pixels back.
class LevelShift {
 public:
  explicit LevelShift(const PixelModel& model);

  /// The amount, drawn so that the posterior is kept.
  float draw(ConstBatch x, std::size_t channel, RandomStream& random) const;

 private:
  /// A Gibbs draw, where F is quadratic in the shift.
  double drawGaussian(ConstBatch plane, std::size_t channel, RandomStream& random) const;
  /// A slice-sampling move (Neal, 2003), where that Gaussian is truncated by bounds. Most of its
  /// mass may lie outside them, so drawing from it and rejecting would not do.
  double drawBySlice(ConstBatch plane, std::size_t channel, RandomStream& random) const;
  /// A random-walk Metropolis move, for any other loss. It is 0 if rejected.
  double drawByMetropolis(ConstBatch plane, std::size_t channel, RandomStream& random) const;
  /// The first two derivatives of F's quadratic part in the shift.
  [[nodiscard]] Derivatives quadraticAt(ConstBatch plane, std::size_t channel) const;

  const PixelModel& model_;
  /// The Hessian of the quadratic times a flat picture of ones. Empty where that is flat too.
  Buffer hessianOfFlat_;
  /// For each channel, the sum of the quadratic's linear term.
  std::array<double, 3> linearSums_{};
};

}  // namespace langevin::detail
