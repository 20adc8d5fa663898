#include "langevin/estimates/picture_noise.hpp"

#include <stdexcept>

#include "langevin/operators/registry.hpp"
#include "langevin/potentials/image_checks.hpp"

namespace langevin::detail {

std::optional<SeenNoise> pictureNoise(PictureView observed, const ImageModel& model) {
  if (!looksLikeAPicture(model)) return std::nullopt;
  const std::unique_ptr<LinearOperator> op = operatorOf(model, unknownShape(model, observed.shape));
  return seenNoise(model, *op, checkedPlanes(observed, *op));
}

SeenNoise estimatePictureNoise(PictureView observed, const ImageModel& model) {
  if (!looksLikeAPicture(model)) {
    refuse("model.operators", "only kernels, masks and downsampling, to estimate the noise",
           describeOperator(model));
  }
  if (const std::optional<SeenNoise> seen = pictureNoise(observed, model)) return *seen;
  throw std::runtime_error(
      "The noise cannot be estimated: too few patches of 8 × 8 pixels show any. The picture may be "
      "too small or free of noise, or hidden pixels may lie in every patch. Give the noise "
      "yourself.");
}

}  // namespace langevin::detail
