#include "langevin/potentials/observation.hpp"

#include "langevin/operators/registry.hpp"
#include "langevin/potentials/image_potential.hpp"
#include "langevin/random/random_stream.hpp"
#include "langevin/simd/arithmetic.hpp"

namespace langevin::detail {

FlatPicture observe(PictureView original, const ImageModel& model, std::uint64_t seed) {
  checkFields("model", modelSettings(), model);
  const std::unique_ptr<LinearOperator> op = operatorOf(model, original.shape);
  const std::size_t pixels = op->output().pixels();
  const std::vector<float> clean = original.planes();
  std::vector<float> planes(original.channels() * pixels);
  op->applyToChannels(clean, planes.data());
  RandomStream random(seed, RandomStream::Purpose::Observation);
  const Batch observed = asBatch(planes);
  assign(observed, observed + model.noise * random.normalsLike(observed));
  for (std::size_t i = 0; i < planes.size(); ++i) {
    if (op->hides(i % pixels)) planes[i] = std::nanf("");
  }
  return FlatPicture::fromPlanes(op->output(), planes);
}

}  // namespace langevin::detail
