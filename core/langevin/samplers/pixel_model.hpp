#pragma once

#include "langevin/losses/squared.hpp"
#include "langevin/potentials/image_potential.hpp"
#include "langevin/priors/total_variation.hpp"
#include "langevin/random/random_stream.hpp"
#include "langevin/samplers/pixel_moves.hpp"

namespace langevin::detail {

enum class PixelMove { Random, Reflection };

/// An image potential, as sweeps over its pixels need it. Refuses one whose structure they cannot
/// use. The potential's parts must outlive it.
struct PixelModel {
  explicit PixelModel(const ImagePotential& potential);

  /// With what is the same for all pixels filled in.
  [[nodiscard]] PixelGroup blankGroup() const;
  /// A draw of what to add to every pixel of x, under its exact law. TV does not feel such a shift.
  [[nodiscard]] double drawShift(ConstBatch x, RandomStream& random) const;

  const SquaredLoss& loss;
  const TotalVariationPrior& prior;
  /// AᵀA, unless it is the identity.
  SeparableFilter* blur;
  Shape shape;
  /// The diagonal of AᵀA is the product of these. Empty without a blur.
  Buffer rowDiagonal;
  Buffer columnDiagonal;
  /// The longest random move.
  float reach = 0;
  /// Whether a pixel's law is mostly the data's Gaussian.
  bool hasWeakPrior = false;
  double totalPull = 0;
};

}  // namespace langevin::detail
