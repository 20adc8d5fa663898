#include "langevin/runs/picture_chain.hpp"

#include "langevin/operators/registry.hpp"
#include "langevin/potentials/image_potential.hpp"
#include "langevin/runs/picture_starts.hpp"
#include "langevin/runs/registry.hpp"
#include "langevin/statistics/running_moments.hpp"
#include "langevin/statistics/running_quantiles.hpp"

namespace langevin::detail {
namespace {

std::unique_ptr<Engine> imageEngine(PictureView observed, const ImageModel& model,
                                    const Sampler& sampler, const ImageOptions& options,
                                    ChainRole role) {
  checkCount("burnIn", options.burnIn, 0, maxIterations);
  for (std::size_t i = 0; i < options.quantiles.size(); ++i) {
    if (options.quantiles[i] > 0 && options.quantiles[i] < 1) continue;
    refuse("quantiles[" + std::to_string(i) + "]", "a probability above 0 and below 1",
           show(options.quantiles[i]));
  }
  ImagePotential potential(observed, model);
  // The index goes above a seed's usual 32 bits, so the chains of different runs share no stream.
  const std::uint64_t seed = options.seed + (static_cast<std::uint64_t>(role.index) << 32U);
  std::vector<float> point = pictureStart(potential, sampler, options);
  if (role.startsApart && role.index > 0) moveApart(potential, seed, asBatch(point));
  const Start start{std::move(point), 1, seed, options.burnIn};
  return makeEngine(std::move(potential), sampler, start);
}

}  // namespace

struct PictureChain::Summaries {
  ImageOptions options;
  std::int64_t quantileStride;
  RunningMoments moments;
  RunningQuantiles quantiles;
  PictureBatches batches;
  /// Iterates enter the moments in pairs, which is faster.
  bool stateIsUncounted = false;
};

PictureChain::PictureChain(PictureView observed, const ImageModel& model, const Sampler& sampler,
                           const ImageOptions& options, ChainRole role)
    : Run(imageEngine(observed, model, sampler, options, role)),
      shape_(unknownShape(model, observed.shape)) {
  const std::size_t size = engine().chains().dimension();
  summaries_ = std::make_unique<Summaries>(Summaries{
      options, role.quantileStride, RunningMoments(size),
      RunningQuantiles(options.quantiles.empty() ? 0 : size), PictureBatches(shape_, size)});
  summaries_->options.start.reset();
}

PictureChain::PictureChain(PictureChain&&) noexcept = default;
PictureChain& PictureChain::operator=(PictureChain&&) noexcept = default;
PictureChain::~PictureChain() = default;

void PictureChain::afterIteration() {
  auto& [options, quantileStride, moments, quantiles, batches, stateIsUncounted] = *summaries_;
  if (iteration() <= options.burnIn) return;
  const ConstBatch state = engine().chains().batch(0);
  if (stateIsUncounted) moments.add(engine().earlierChains().batch(0), state.data());
  stateIsUncounted = !stateIsUncounted;
  if (!options.quantiles.empty() && (iteration() - options.burnIn - 1) % quantileStride == 0)
    quantiles.add(state);
  if (!batches.observe(state)) return;
  PictureChain::afterAdvance();
  batches.endBatch(moments.mean());
}

void PictureChain::afterAdvance() {
  if (summaries_->stateIsUncounted) summaries_->moments.add(engine().chains().batch(0));
  summaries_->stateIsUncounted = false;
}

void PictureChain::iterate(PictureChain& other) {
  other.engine().iterate();
  other.afterIteration();
}

void PictureChain::finishAdvance(PictureChain& other) {
  other.afterAdvance();
  other.engine().review();
}

void PictureChain::addOwnNotes(std::vector<Note>& notes) const {
  engine().noteShortBurnIn(summaries_->options.burnIn, notes);
}

const PictureChain::Summaries& PictureChain::afterBurnIn() const {
  const std::int64_t burnIn = summaries_->options.burnIn;
  if (iteration() > burnIn) return *summaries_;
  throw std::logic_error(
      "There is no mean, variance or quantile during the burn-in: the run is at iteration " +
      std::to_string(iteration()) + " and burnIn is " + std::to_string(burnIn) + ".");
}

FlatPicture PictureChain::state() const {
  return FlatPicture::fromPlanes(shape_, engine().chains().batch(0));
}

FlatPicture PictureChain::mean() const {
  return FlatPicture::fromPlanes(shape_, afterBurnIn().moments.mean());
}

FlatPicture PictureChain::variance() const {
  return FlatPicture::fromPlanes(shape_, afterBurnIn().moments.variance());
}

FlatPicture PictureChain::quantile(double probability) const {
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

Shape shapeOf(const PictureChain& run) { return run.shape_; }

std::int64_t samplesOf(const PictureChain& run) {
  return std::max<std::int64_t>(run.iteration() - run.summaries_->options.burnIn, 0);
}

PictureSummary summaryOf(const PictureChain& run) {
  const RunningMoments& moments = run.afterBurnIn().moments;
  return run.summaries_->batches.summary(moments.mean(), moments.variance());
}

ConstBatch planesOf(const PictureChain& run) { return run.engine().chains().batch(0); }

double averageOver(const PictureChain& run, Region region, std::size_t channel) {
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

double averageOver(const PictureChain& run, Region region) {
  const std::size_t channels = planesOf(run).size() / shapeOf(run).pixels();
  double total = 0;
  for (std::size_t channel = 0; channel < channels; ++channel)
    total += averageOver(run, region, channel);
  return total / static_cast<double>(channels);
}

}  // namespace langevin::detail
