#include "langevin/runs/picture_starts.hpp"

#include "langevin/moves/normal_equations.hpp"
#include "langevin/potentials/smooth_fit.hpp"
#include "langevin/random/noise.hpp"
#include "langevin/support/pictures.hpp"

namespace langevin::detail {
namespace {

std::vector<float> checkedPicture(const ImagePotential& potential, PictureView start) {
  if (start.shape != potential.shape()) {
    refuse("start", showShape(potential.shape()) + ", the size of the unknown picture",
           showShape(start.shape));
  }
  if (const std::size_t channels = potential.prior().bank().channels();
      start.channels() != channels)
    refuse("start.channels", std::to_string(channels) + ", as in observed",
           std::to_string(start.channels()));
  checkValues("start.pixels", start.pixels);
  return start.planes();
}

}  // namespace

std::vector<float> pictureStart(ImagePotential& potential, const Sampler& sampler,
                                const ImageOptions& options) {
  std::vector<float> x = potential.takeStart();
  if (options.start) {
    x = checkedPicture(
        potential,
        std::visit([](const auto& given) { return viewOf("start", given); }, *options.start));
  } else if (sampler.scheme == "auto" && NormalEquations::isStiff(potential)) {
    x = NormalEquations(potential).fitTo(potential.fit().y);
  }
  potential.domain().project(asBatch(x));
  return x;
}

void moveApart(const ImagePotential& potential, std::uint64_t seed, Batch x) {
  constexpr std::size_t block = 8;
  const std::size_t width = potential.shape().width;
  const std::size_t blocksAcross = width / block + 1;
  RandomStream random(seed, RandomStream::Purpose::Reference);
  const std::span<const float> levels =
      random.normals((x.size() / width / block + 1) * blocksAcross);
  Buffer detail(x.size());
  for (std::size_t i = 0; i < detail.size(); ++i)
    detail[i] = levels[i / width / block * blocksAcross + i % width / block];
  const Batch offset = asBatch(detail);
  assign(offset, offset + normal(random));

  LinearOperator& op = potential.data().op();
  Buffer seen(potential.fit().y.size());
  op.applyToChannels(offset, seen.data());
  const std::vector<float> noticed = NormalEquations::isStiff(potential)
                                         ? NormalEquations(potential).fitTo(seen)
                                         : smoothFit(op, seen);
  // Neighbours differ by about 1/weight, unless the noise is all that they have.
  const double weight = potential.prior().equivalentWeight();
  const double resolution = potential.data().resolution();
  const double size = std::min(1 / weight, (op.keepsLengths() ? 4 : 1e3) * resolution);
  assign(x, x + size * offset - size * asBatch(noticed));
  potential.domain().reflect(x);
}

}  // namespace langevin::detail
