#pragma once

#include "langevin/moves/pixel_moves.hpp"
#include "langevin/potentials/image_potential.hpp"

namespace langevin::detail {

enum class PixelMove { Random, Reflection };

/// An image potential, as sweeps over its pixels need it. The
/// potential must outlive it.
struct PixelModel {
  explicit PixelModel(const ImagePotential& potential);

  /// Refuses, in a scheme's name, a model that needs an AuxiliaryPicture or cannot be swept at all.
  void checkFor(std::string_view scheme) const;
  /// A group with the fields that all pixels share.
  [[nodiscard]] PixelGroup blankGroup() const;
  /// The longest random move of one pixel of a channel.
  [[nodiscard]] float reachOf(std::size_t pixel) const;

  /// F's quadratic part, which the SIMD kernels evaluate together with the total variation.
  QuadraticTerm& quadratic;
  /// The rest of F, or null.
  LossTerm* nonQuadratic;
  const DataFit& fit;
  const FilterTerm& prior;
  /// The same prior, or null if it is another.
  const TotalVariationTerm* totalVariation;
  Domain domain;
  Shape shape;
  std::size_t channels;
  /// AᵀA, if the picture is grey, the prior is TV, F is quadratic and A is a Gaussian blur.
  SeparableFilter* blur = nullptr;
  /// Whether A couples the pixels in any other way.
  bool isCoupled = false;
  /// With a blur, the diagonal of AᵀA is the product of these.
  Buffer rowDiagonal;
  Buffer columnDiagonal;
  /// With any other operator, the quadratic's curvature as a sweep sees it, for each pixel of a
  /// channel. Empty where all are equal.
  Buffer curvatures;
  /// With a loss that is not quadratic, A times a flat picture of ones, over the noise.
  Buffer gains;
  /// The quadratic's curvature at a typical pixel, and that pixel's longest random move.
  double curvature = 0;
  float reach = 0;

 private:
  [[nodiscard]] float reachAt(double curvatureOfF) const;
};

}  // namespace langevin::detail
