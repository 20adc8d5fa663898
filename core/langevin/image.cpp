#include "langevin/image.hpp"

#include "langevin/estimates/hole_check.hpp"
#include "langevin/estimates/mode_search.hpp"
#include "langevin/estimates/picture_noise.hpp"
#include "langevin/estimates/picture_weight.hpp"
#include "langevin/potentials/observation.hpp"
#include "langevin/support/pictures.hpp"

namespace langevin {
namespace {

using detail::toColourPicture;
using detail::toPicture;

detail::PictureView viewOfObserved(const auto& observed) {
  return detail::viewOf("observed", observed);
}

}  // namespace

ImageRun::ImageRun(const Picture& observed, const ImageModel& model, const Sampler& sampler,
                   const ImageOptions& options)
    : PictureRun(viewOfObserved(observed), model, sampler, options) {}

Picture ImageRun::state() const { return toPicture(PictureRun::state()); }
Picture ImageRun::mean() const { return toPicture(PictureRun::mean()); }
Picture ImageRun::variance() const { return toPicture(PictureRun::variance()); }
Picture ImageRun::quantile(double probability) const {
  return toPicture(PictureRun::quantile(probability));
}

Picture ImageRun::rhat() const { return toPicture(PictureRun::rhat()); }
Picture ImageRun::monteCarloError() const { return toPicture(PictureRun::monteCarloError()); }

float ImageRun::state(std::int64_t row, std::int64_t column) const {
  return static_cast<float>(averageOver(*this, {column, row, 1, 1}));
}

ColourImageRun::ColourImageRun(const ColourPicture& observed, const ImageModel& model,
                               const Sampler& sampler, const ImageOptions& options)
    : PictureRun(viewOfObserved(observed), model, sampler, options) {}

ColourPicture ColourImageRun::state() const { return toColourPicture(PictureRun::state()); }
ColourPicture ColourImageRun::mean() const { return toColourPicture(PictureRun::mean()); }
ColourPicture ColourImageRun::variance() const { return toColourPicture(PictureRun::variance()); }
ColourPicture ColourImageRun::quantile(double probability) const {
  return toColourPicture(PictureRun::quantile(probability));
}

ColourPicture ColourImageRun::rhat() const { return toColourPicture(PictureRun::rhat()); }
ColourPicture ColourImageRun::monteCarloError() const {
  return toColourPicture(PictureRun::monteCarloError());
}

Picture apply(const Picture& picture, const ImageModel& model) {
  return toPicture(detail::applyModel(detail::viewOf("picture", picture), model));
}

ColourPicture apply(const ColourPicture& picture, const ImageModel& model) {
  return toColourPicture(detail::applyModel(detail::viewOf("picture", picture), model));
}

Picture mostProbable(const Picture& observed, const ImageModel& model, const Progress& progress) {
  return toPicture(detail::finish(detail::PictureMode(viewOfObserved(observed), model), progress));
}

ColourPicture mostProbable(const ColourPicture& observed, const ImageModel& model,
                           const Progress& progress) {
  return toColourPicture(
      detail::finish(detail::PictureMode(viewOfObserved(observed), model), progress));
}

double estimateWeight(const Picture& observed, const ImageModel& model, std::uint64_t seed,
                      const Progress& progress) {
  return detail::finish(detail::PictureWeight(viewOfObserved(observed), model, seed), progress);
}

double estimateWeight(const ColourPicture& observed, const ImageModel& model, std::uint64_t seed,
                      const Progress& progress) {
  return detail::finish(detail::PictureWeight(viewOfObserved(observed), model, seed), progress);
}

NoiseEstimate estimateNoise(const Picture& observed, const ImageModel& model) {
  const detail::SeenNoise seen = detail::estimatePictureNoise(viewOfObserved(observed), model);
  return {seen.noise, seen.isIndependent};
}

NoiseEstimate estimateNoise(const ColourPicture& observed, const ImageModel& model) {
  const detail::SeenNoise seen = detail::estimatePictureNoise(viewOfObserved(observed), model);
  return {seen.noise, seen.isIndependent};
}

double holeCoverage(const Picture& observed, const ImageModel& model, std::uint64_t seed,
                    const Progress& progress) {
  return detail::finish(detail::HoleCheck(viewOfObserved(observed), model, seed), progress);
}

double holeCoverage(const ColourPicture& observed, const ImageModel& model, std::uint64_t seed,
                    const Progress& progress) {
  return detail::finish(detail::HoleCheck(viewOfObserved(observed), model, seed), progress);
}

}  // namespace langevin
