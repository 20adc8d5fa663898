#include "langevin/runs/picture_run.hpp"

#include "langevin/operators/registry.hpp"
#include "langevin/potentials/image_potential.hpp"
#include "langevin/runs/registry.hpp"
#include "langevin/statistics/running_moments.hpp"
#include "langevin/statistics/running_quantiles.hpp"

namespace langevin::detail {
namespace {

std::unique_ptr<Engine> imageEngine(PictureView observed, const ImageModel& model,
                                    const Sampler& sampler, const ImageOptions& options) {
  checkCount("burnIn", options.burnIn, 0, maxIterations);
  for (std::size_t i = 0; i < options.quantiles.size(); ++i) {
    if (options.quantiles[i] > 0 && options.quantiles[i] < 1) continue;
    refuse("quantiles[" + std::to_string(i) + "]", "a probability above 0 and below 1",
           show(options.quantiles[i]));
  }
  ImagePotential potential(observed, model);
  const Start start{potential.takeStart(), 1, options.seed, options.burnIn};
  return makeEngine(std::move(potential), sampler, start);
}

}  // namespace

struct PictureRun::Summaries {
  ImageOptions options;
  std::int64_t quantileStride;
  RunningMoments moments;
  RunningQuantiles quantiles;
  /// Iterates enter the moments in pairs, which is faster.
  bool stateIsUncounted = false;
};

PictureRun::PictureRun(PictureView observed, const ImageModel& model, const Sampler& sampler,
                       const ImageOptions& options, std::int64_t quantileStride)
    : Run(imageEngine(observed, model, sampler, options)),
      shape_(unknownShape(model, observed.shape)) {
  const std::size_t size = engine().chains().dimension();
  summaries_ = std::make_unique<Summaries>(
      Summaries{options, quantileStride, RunningMoments(size),
                RunningQuantiles(options.quantiles.empty() ? 0 : size)});
}

PictureRun::PictureRun(PictureRun&&) noexcept = default;
PictureRun& PictureRun::operator=(PictureRun&&) noexcept = default;
PictureRun::~PictureRun() = default;

void PictureRun::afterIteration() {
  auto& [options, quantileStride, moments, quantiles, stateIsUncounted] = *summaries_;
  if (iteration() <= options.burnIn) return;
  const ConstBatch state = engine().chains().batch(0);
  if (stateIsUncounted) moments.add(engine().earlierChains().batch(0), state.data());
  stateIsUncounted = !stateIsUncounted;
  if (!options.quantiles.empty() && (iteration() - options.burnIn - 1) % quantileStride == 0)
    quantiles.add(state);
}

void PictureRun::afterAdvance() {
  if (summaries_->stateIsUncounted) summaries_->moments.add(engine().chains().batch(0));
  summaries_->stateIsUncounted = false;
}

void PictureRun::addOwnNotes(std::vector<Note>& notes) const {
  engine().noteShortBurnIn(summaries_->options.burnIn, notes);
}

const PictureRun::Summaries& PictureRun::afterBurnIn() const {
  const std::int64_t burnIn = summaries_->options.burnIn;
  if (iteration() > burnIn) return *summaries_;
  throw std::logic_error(
      "There is no mean, variance or quantile during the burn-in: the run is at iteration " +
      std::to_string(iteration()) + " and burnIn is " + std::to_string(burnIn) + ".");
}

FlatPicture PictureRun::state() const {
  return FlatPicture::fromPlanes(shape_, engine().chains().batch(0));
}

FlatPicture PictureRun::mean() const {
  return FlatPicture::fromPlanes(shape_, afterBurnIn().moments.mean());
}

FlatPicture PictureRun::variance() const {
  return FlatPicture::fromPlanes(shape_, afterBurnIn().moments.variance());
}

FlatPicture PictureRun::quantile(double probability) const {
  std::string named;
  for (const double each : summaries_->options.quantiles) {
    // So that 1 − 0.95 finds 0.05.
    if (std::abs(each - probability) <= 1e-9 * each)
      return FlatPicture::fromPlanes(shape_, afterBurnIn().quantiles.at(each));
    named += (named.empty() ? "" : ", ") + show(each);
  }
  refuse(
      "probability",
      "one of those in the option quantiles (" + (named.empty() ? "there are none" : named) + ")",
      show(probability));
}

Shape shapeOf(const PictureRun& run) { return run.shape_; }

ConstBatch planesOf(const PictureRun& run) { return run.engine().chains().batch(0); }

double averageOver(const PictureRun& run, Region region, std::size_t channel) {
  const auto checked = [](const char* field, std::int64_t index, std::size_t least,
                          std::size_t length) {
    return checkCount(field, index, static_cast<std::int64_t>(least),
                      static_cast<std::int64_t>(length) - 1);
  };
  const auto [width, height] = shapeOf(run);
  const std::size_t top = checked("row", region.top, 0, height);
  const std::size_t left = checked("column", region.left, 0, width);
  const std::size_t bottom = checked("row", region.top + region.height - 1, top, height);
  const std::size_t right = checked("column", region.left + region.width - 1, left, width);
  const float* plane = planesOf(run).data() + channel * width * height;
  double total = 0;
  for (std::size_t row = top; row <= bottom; ++row)
    total += sumOf({plane + row * width + left, right - left + 1});
  return total / static_cast<double>(region.width * region.height);
}

double averageOver(const PictureRun& run, Region region) {
  const std::size_t channels = planesOf(run).size() / shapeOf(run).pixels();
  double total = 0;
  for (std::size_t channel = 0; channel < channels; ++channel)
    total += averageOver(run, region, channel);
  return total / static_cast<double>(channels);
}

}  // namespace langevin::detail
