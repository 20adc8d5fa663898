#include "langevin/potentials/observation.hpp"

#include "langevin/operators/registry.hpp"
#include "langevin/potentials/image_potential.hpp"
#include "langevin/random/random_stream.hpp"
#include "langevin/simd/arithmetic.hpp"

namespace langevin::detail {

std::vector<float> observe(PictureView original, const ImageModel& model, std::uint64_t seed) {
  checkFields("model", modelSettings(), model);
  const std::unique_ptr<LinearOperator> op = operatorOf(model, original.shape);
  std::vector<float> pixels(op->output().pixels());
  op->apply(original.pixels.data(), pixels.data());
  RandomStream random(seed, RandomStream::Purpose::Observation);
  const Batch observed(pixels.data(), pixels.size(), 1);
  assign(observed, observed + model.noise * random.normalsLike(observed));
  return pixels;
}

}  // namespace langevin::detail
