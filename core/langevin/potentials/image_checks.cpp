#include "langevin/potentials/image_checks.hpp"

#include <limits>

#include "langevin/random/random_stream.hpp"
#include "langevin/simd/arithmetic.hpp"
#include "langevin/support/checks.hpp"

namespace langevin::detail {
namespace {

/// Whether A has a column of zeros.
bool ignoresAPixel(LinearOperator& op) {
  Buffer noise(op.output().pixels());
  Buffer reached(op.input().pixels());
  Buffer total(reached.size());
  RandomStream random(1);
  // In one round, a sum may be 0 by chance.
  for (int round = 0; round < 2; ++round) {
    assign(asBatch(noise), random.normalsLike(asBatch(noise)));
    op.adjoint(noise.data(), reached.data());
    for (std::size_t i = 0; i < total.size(); ++i) total[i] += std::abs(reached[i]);
  }
  return std::find(total.begin(), total.end(), 0.0F) != total.end();
}

}  // namespace

std::vector<float> checkedPlanes(PictureView observed, const LinearOperator& op) {
  std::vector<float> values(observed.pixels.begin(), observed.pixels.end());
  const std::size_t channels = observed.channels();
  std::vector<std::size_t> hidden;
  for (std::size_t pixel = 0; pixel < observed.shape.pixels(); ++pixel) {
    if (!op.hides(pixel)) continue;
    hidden.push_back(pixel);
    std::fill_n(&values[pixel * channels], channels, 0.0F);
  }
  checkValues("observed.pixels", values);
  values = PictureView{observed.shape, values}.planes();
  const std::size_t pixels = observed.shape.pixels();
  for (float* plane = values.data(); plane != values.data() + values.size(); plane += pixels) {
    const double mean = sumOf({plane, pixels}) / static_cast<double>(pixels - hidden.size());
    for (const std::size_t pixel : hidden) plane[pixel] = static_cast<float>(mean);
  }
  return values;
}

void checkLoss(const Loss& loss, const LinearOperator& op, PictureView observed) {
  if (loss.info.isQuadratic) return;
  std::vector<double> values(observed.pixels.begin(), observed.pixels.end());
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (op.hides(i / observed.channels())) values[i] = 0;
  }
  loss.checkObserved("observed.pixels", values);
  if (loss.info.needsPositive && !op.keepsSigns()) {
    refuse("model.operators",
           "free of negative entries under the " + std::string(loss.info.name) +
               " loss, since counts cannot be negative",
           op.description);
  }
}

void checkPosterior(LinearOperator& op, const ImageModel& model) {
  if (model.ridge > 0 && op.input() != op.output()) {
    refuse("model.ridge",
           "0 where x and y differ in shape (" + showShape(op.input()) + " and " +
               showShape(op.output()) + ")",
           show(model.ridge));
  }
  if (model.operators.empty() && op.input() == op.output()) return;
  const double norm = op.norm();
  checkScale("model.noise", "The norm of model.operators, over model.noise,", norm / model.noise);
  if (model.ridge > 0) return;
  Buffer response(op.output().pixels());
  op.apply(Buffer(op.input().pixels(), 1).data(), response.data());
  const double gain =
      std::sqrt(innerProduct(response, response) / static_cast<double>(op.input().pixels()));
  if (gain <= 8 * std::numeric_limits<float>::epsilon() * norm) {
    throw Refused({RefusalKind::FlatPictureUnseen, "model.operators"},
                  "model.operators must not turn a flat picture into 0, but " + op.description +
                      " does, so nothing fixes the picture's brightness. Its causes are a kernel "
                      "that sums to 0, "
                      "a Fourier mask without the frequency 0, as after fftshift, and masks that "
                      "together hide "
                      "everything.");
  }
  if (model.weight == 0 && (op.rank() < op.input().pixels() || ignoresAPixel(op)))
    refuse("model.weight", "positive where the operator loses information", "0");
}

}  // namespace langevin::detail
