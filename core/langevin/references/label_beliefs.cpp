#include "langevin/references/label_beliefs.hpp"

#include <algorithm>
#include <cmath>

#include "langevin/losses/registry.hpp"
#include "langevin/operators/registry.hpp"
#include "langevin/potentials/image_potential.hpp"
#include "langevin/priors/registry.hpp"
#include "langevin/support/pictures.hpp"

namespace langevin::detail {
namespace {

constexpr std::int64_t maxLabels = 4096;
/// 512 × 512 pixels with 100 labels, in 540 MB.
constexpr std::int64_t maxCells = 27'000'000;
/// A message spans a factor of up to exp(weight · range), and four of them must fit a double.
constexpr double maxMessageSpan = 170;

void checkHandles(const ImageModel& model) {
  checkFields("model", modelSettings(), model);
  if (const std::string description = describeOperator(model); !description.empty()) {
    refuse(model.blur ? "model.blur" : "model.operators",
           "left out: belief propagation only denoises", description);
  }
  if (const LossInfo& loss = imageLosses()[model.loss].info; !loss.isQuadratic)
    refuse("model.loss", "\"squared\" for belief propagation", inQuotes(loss.name));
  if (const PriorInfo& prior = imagePriors()[model.prior].info; !prior.isLaplace)
    refuse("model.prior", "\"tv\" for belief propagation", inQuotes(prior.name));
  if (model.lower || model.upper) {
    refuse(model.lower ? "model.lower" : "model.upper",
           "left out for belief propagation, whose option range bounds the values",
           show(model.lower ? *model.lower : *model.upper));
  }
  if (model.tv != TotalVariation::Anisotropic) {
    refuse("model.tv", "\"anisotropic\" for belief propagation", "\"isotropic\"");
  }
}

std::vector<double> labelsFor(PictureView observed, const ImageModel& model,
                              const BeliefOptions& options) {
  const std::size_t count = checkCount("labels", options.labels, 2, maxLabels);
  checkCount("labels × pixels", options.labels * static_cast<std::int64_t>(observed.pixels.size()),
             1, maxCells);
  const auto [least, most] = std::minmax_element(observed.pixels.begin(), observed.pixels.end());
  const auto range =
      options.range.value_or(std::array{*least - 3 * model.noise, *most + 3 * model.noise});
  checkValues("range", range);
  const auto [low, high] = range;
  if (low >= high) refuse("range", "[low, high] with low < high", show(low) + ", " + show(high));
  if (model.weight * (high - low) > maxMessageSpan) {
    refuse("model.weight × the width of range",
           "at most " + show(maxMessageSpan) + " for belief propagation",
           show(model.weight * (high - low)));
  }
  std::vector<double> labels(count);
  for (std::size_t k = 0; k < count; ++k) {
    labels[k] = low + (high - low) * static_cast<double>(k) / static_cast<double>(count - 1);
  }
  return labels;
}

struct Sender {
  const double* evidence;
  const double* received;
  double* message;
};

/// message(k) ∝ Σₗ decay^|k − l| · evidence(l) · received(l): one recursive filter up the labels
/// and one down. Two messages are computed in one loop, so the processor can work on one while the
/// other waits for its last value.
void send(Sender a, Sender b, std::size_t labels, double decay) {
  double runA = 0;
  double runB = 0;
  double totalA = 0;
  double totalB = 0;
  for (std::size_t k = 0; k < labels; ++k) {
    const double inA = a.evidence[k] * a.received[k];
    const double inB = b.evidence[k] * b.received[k];
    totalA += inA;
    totalB += inB;
    a.message[k] = runA = inA + decay * runA;
    b.message[k] = runB = inB + decay * runB;
  }
  const double scaleA = 1 / totalA;
  const double scaleB = 1 / totalB;
  runA = runB = 0;
  for (std::size_t k = labels; k-- > 0;) {
    runA *= decay;
    runB *= decay;
    a.message[k] = scaleA * (a.message[k] + runA);
    b.message[k] = scaleB * (b.message[k] + runB);
    runA += a.evidence[k] * a.received[k];
    runB += b.evidence[k] * b.received[k];
  }
}

}  // namespace

LabelBeliefs::LabelBeliefs(const Picture& observed, const ImageModel& model,
                           const BeliefOptions& options)
    : shape_(observed.shape()), sweeps_(checkCount("sweeps", options.sweeps, 1, 10'000)) {
  const PictureView view = checkedView("observed", observed);
  checkHandles(model);
  labels_ = labelsFor(view, model, options);
  decay_ = std::exp(-model.weight * (labels_[1] - labels_[0]));

  const std::size_t count = labels_.size();
  const double curvature = 0.5 / (model.noise * model.noise) + model.ridge;
  likelihood_.resize({view.pixels.size(), count});
  for (std::size_t pixel = 0; pixel < view.pixels.size(); ++pixel) {
    double* row = &likelihood_(pixel, 0);
    const double y = view.pixels[pixel];
    for (std::size_t k = 0; k < count; ++k)
      row[k] = curvature * (labels_[k] - y) * (labels_[k] - y);
    const double least = *std::min_element(row, row + count);
    for (std::size_t k = 0; k < count; ++k) row[k] = std::exp(least - row[k]);
  }
  evidence_ = likelihood_;
  beliefs_.resize(likelihood_.shape());
  forward_.resize({std::max(shape_[0], shape_[1]), count});
  backward_.resize(forward_.shape());
}

double LabelBeliefs::sweep() {
  const auto [height, width] = shape_;
  for (std::size_t row = 0; row < height; ++row) solveLine(row * width, 1, width, false);
  for (std::size_t column = 0; column < width; ++column) solveLine(column, width, height, true);
  return static_cast<double>(++swept_) / static_cast<double>(sweeps_);
}

void LabelBeliefs::solveLine(std::size_t first, std::size_t stride, std::size_t length,
                             bool keepBeliefs) {
  const std::size_t count = labels_.size();
  const std::size_t last = length - 1;
  std::fill_n(&forward_(0, 0), count, 1.0);
  std::fill_n(&backward_(last, 0), count, 1.0);
  for (std::size_t i = 0; i < last; ++i) {
    const std::size_t j = last - i;
    send({&evidence_(first + i * stride, 0), &forward_(i, 0), &forward_(i + 1, 0)},
         {&evidence_(first + j * stride, 0), &backward_(j, 0), &backward_(j - 1, 0)}, count,
         decay_);
  }

  for (std::size_t i = 0; i < length; ++i) {
    const std::size_t pixel = first + i * stride;
    double* evidence = &evidence_(pixel, 0);
    double* messages = &forward_(i, 0);
    const double* backward = &backward_(i, 0);
    for (std::size_t k = 0; k < count; ++k) messages[k] *= backward[k];
    if (keepBeliefs) {
      double total = 0;
      for (std::size_t k = 0; k < count; ++k) total += evidence[k] *= messages[k];
      const double scale = 1 / total;
      float* belief = &beliefs_(pixel, 0);
      // The floor keeps clear of subnormal floats, which are slow.
      for (std::size_t k = 0; k < count; ++k)
        belief[k] = static_cast<float>(evidence[k] * scale + 1e-30);
    }
    const double* likelihood = &likelihood_(pixel, 0);
    for (std::size_t k = 0; k < count; ++k) evidence[k] = likelihood[k] * messages[k];
  }
}

std::vector<double> LabelBeliefs::marginal(std::size_t pixel) const {
  const float* belief = &beliefs_.at(pixel, 0);
  return {belief, belief + labels_.size()};
}

PictureMoments LabelBeliefs::moments() const {
  PictureMoments result{Picture(shape_), Picture(shape_)};
  for (std::size_t pixel = 0; pixel < result.mean.size(); ++pixel) {
    const float* belief = &beliefs_(pixel, 0);
    double total = 0;
    double mean = 0;
    double variance = 0;
    for (std::size_t k = 0; k < labels_.size(); ++k) {
      total += belief[k];
      mean += belief[k] * labels_[k];
    }
    mean /= total;
    for (std::size_t k = 0; k < labels_.size(); ++k) {
      variance += belief[k] * (labels_[k] - mean) * (labels_[k] - mean);
    }
    result.mean.data()[pixel] = static_cast<float>(mean);
    result.variance.data()[pixel] = static_cast<float>(variance);
  }
  return result;
}

}  // namespace langevin::detail

namespace langevin {

PictureMoments beliefPropagation(const Picture& observed, const ImageModel& model,
                                 const BeliefOptions& options, const Progress& progress) {
  detail::LabelBeliefs beliefs(observed, model, options);
  for (std::int64_t done = 0; done < options.sweeps; ++done) {
    beliefs.sweep();
    detail::report(progress, static_cast<double>(done + 1) / static_cast<double>(options.sweeps));
  }
  return beliefs.moments();
}

}  // namespace langevin
