#pragma once

#include "langevin/moves/pixel_moves.hpp"
#include "langevin/potentials/image_potential.hpp"
#include "langevin/random/random_stream.hpp"

namespace langevin::detail {

enum class PixelMove { Random, Reflection };

/// An image potential, as sweeps over its pixels need it. The potential's parts must outlive it.
struct PixelModel {
  explicit PixelModel(const ImagePotential& potential);

  /// Refuses, in a scheme's name, a model whose pixels are entangled.
  [[nodiscard]] const PixelModel& checkedFor(std::string_view scheme) const;
  /// With what is the same for all pixels filled in.
  [[nodiscard]] PixelGroup blankGroup() const;
  /// The longest random move of a pixel at which F has this curvature.
  [[nodiscard]] float reachAt(double ownCurvature) const;
  /// A draw of what to add to every pixel of one channel, under its exact law. TV does not feel
  /// such a shift.
  [[nodiscard]] double drawShift(ConstBatch x, std::size_t channel, RandomStream& random) const;

  const SquaredLoss& loss;
  const TotalVariationPrior& prior;
  Shape shape;
  std::size_t channels;
  /// AᵀA, if the picture is grey and that is a Gaussian blur.
  SeparableFilter* blur = nullptr;
  /// Whether AᵀA is neither that nor diagonal. Sweeps then need an AuxiliaryPicture.
  bool isEntangled = false;
  /// With a blur, the diagonal of AᵀA is the product of these.
  Buffer rowDiagonal;
  Buffer columnDiagonal;
  /// With any other operator, for each pixel of a channel: F's curvature as a sweep sees it, and
  /// the slope that F gains when the channel is shifted by 1.
  Buffer curvatures;
  Buffer shiftSlopes;
  /// Of a typical pixel.
  double curvature = 0;
  float reach = 0;
  std::array<double, 3> totalPulls{};
};

}  // namespace langevin::detail
