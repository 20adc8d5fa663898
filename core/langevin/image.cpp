#include "langevin/image.hpp"

#include "langevin/estimates/mode_search.hpp"
#include "langevin/estimates/picture_weight.hpp"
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

Picture mostProbable(const Picture& observed, const ImageModel& model) {
  return toPicture(detail::PictureMode(viewOfObserved(observed), model).finish());
}

ColourPicture mostProbable(const ColourPicture& observed, const ImageModel& model) {
  return toColourPicture(detail::PictureMode(viewOfObserved(observed), model).finish());
}

double estimateWeight(const Picture& observed, const ImageModel& model, std::uint64_t seed) {
  return detail::PictureWeight(viewOfObserved(observed), model, seed).finish();
}

double estimateWeight(const ColourPicture& observed, const ImageModel& model, std::uint64_t seed) {
  return detail::PictureWeight(viewOfObserved(observed), model, seed).finish();
}

}  // namespace langevin
