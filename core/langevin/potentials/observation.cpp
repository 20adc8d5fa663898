#include "langevin/potentials/observation.hpp"

#include "langevin/losses/registry.hpp"
#include "langevin/operators/registry.hpp"
#include "langevin/potentials/image_potential.hpp"
#include "langevin/random/random_stream.hpp"
#include "langevin/simd/arithmetic.hpp"

namespace langevin::detail {

FlatPicture applyModel(PictureView picture, const ImageModel& model) {
  checkValues("picture.pixels", picture.pixels);
  const std::unique_ptr<LinearOperator> op = operatorOf(model, picture.shape);
  std::vector<float> planes(picture.channels() * op->output().pixels());
  op->applyToChannels(picture.planes(), planes.data());
  return FlatPicture::fromPlanes(op->output(), planes);
}

FlatPicture observe(PictureView original, const ImageModel& model, std::uint64_t seed) {
  checkFields("model", modelSettings(), model);
  const std::unique_ptr<LinearOperator> op = operatorOf(model, original.shape);
  const std::size_t pixels = op->output().pixels();
  std::vector<float> planes(original.channels() * pixels);
  op->applyToChannels(original.planes(), planes.data());

  RandomStream random(seed, RandomStream::Purpose::Observation);
  imageLosses()[model.loss].simulate(asBatch(planes), model.noise, random);
  for (std::size_t i = 0; i < planes.size(); ++i) {
    if (op->hides(i % pixels)) planes[i] = std::nanf("");
  }
  return FlatPicture::fromPlanes(op->output(), planes);
}

}  // namespace langevin::detail
