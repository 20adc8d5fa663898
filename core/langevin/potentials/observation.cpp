#include "langevin/potentials/observation.hpp"

#include "langevin/potentials/likelihood.hpp"
#include "langevin/random/random_stream.hpp"
#include "langevin/simd/arithmetic.hpp"

namespace langevin::detail {

std::vector<float> observe(PictureView original, const ImageModel& model, std::uint64_t seed) {
  checkModel(model);
  std::vector<float> pixels(original.pixels.begin(), original.pixels.end());
  if (model.blur) {
    SeparableFilter(original.shape, gaussianTaps(*model.blur), model.blur->boundary)
        .apply(original.pixels.data(), pixels.data());
  }
  RandomStream random(seed, RandomStream::Purpose::Observation);
  const Batch observed(pixels.data(), pixels.size(), 1);
  assign(observed, observed + model.noise * random.normalsLike(observed));
  return pixels;
}

}  // namespace langevin::detail
