#include "langevin/image.hpp"

#include "langevin/operators/registry.hpp"
#include "langevin/potentials/image_potential.hpp"
#include "langevin/samplers/registry.hpp"
#include "langevin/statistics/running_moments.hpp"
#include "langevin/support/pictures.hpp"

namespace langevin {
namespace {

std::unique_ptr<detail::Engine> imageEngine(const Picture& observed, const ImageModel& model,
                                            const Sampler& sampler, const ImageOptions& options) {
  detail::checkCount("burnIn", options.burnIn, 0, detail::maxIterations);
  detail::ImagePotential potential(detail::checkedView("observed", observed), model);
  const detail::Start start{potential.takeStart(), 1, options.seed, options.burnIn};
  return detail::makeEngine(std::move(potential), sampler, start);
}

Picture::shape_type shapeBehind(const Picture& observed, const ImageModel& model) {
  const auto [width, height] = detail::unknownShape(model, {observed.shape(1), observed.shape(0)});
  return {height, width};
}

}  // namespace

ImageRun::ImageRun(const Picture& observed, const ImageModel& model, const Sampler& sampler,
                   const ImageOptions& options)
    : Run(imageEngine(observed, model, sampler, options)),
      shape_(shapeBehind(observed, model)),
      burnIn_(options.burnIn),
      moments_(std::make_unique<detail::RunningMoments>(shape_[0] * shape_[1])) {}

ImageRun::ImageRun(ImageRun&&) noexcept = default;
ImageRun& ImageRun::operator=(ImageRun&&) noexcept = default;
ImageRun::~ImageRun() = default;

void ImageRun::afterIteration() {
  if (iteration() <= burnIn_) return;
  if (stateIsUncounted_)
    moments_->add(engine().earlierChains().batch(0), engine().chains().batch(0).data());
  stateIsUncounted_ = !stateIsUncounted_;
}

void ImageRun::afterAdvance() {
  if (stateIsUncounted_) moments_->add(engine().chains().batch(0));
  stateIsUncounted_ = false;
}

const detail::RunningMoments& ImageRun::momentsAfterBurnIn() const {
  if (iteration() <= burnIn_) {
    throw std::logic_error(
        "There is no mean or variance during the burn-in: the run is at "
        "iteration " +
        std::to_string(iteration()) + " and burnIn is " + std::to_string(burnIn_) + ".");
  }
  return *moments_;
}

Picture ImageRun::state() const { return detail::toPicture(shape_, engine().chains().batch(0)); }

float ImageRun::state(std::int64_t row, std::int64_t column) const {
  const auto checked = [&](const char* field, std::int64_t index, std::size_t length) {
    return detail::checkCount(field, index, 0, static_cast<std::int64_t>(length) - 1);
  };
  return engine().chains().at(
      0, checked("row", row, shape_[0]) * shape_[1] + checked("column", column, shape_[1]));
}

Picture ImageRun::mean() const { return detail::toPicture(shape_, momentsAfterBurnIn().mean()); }

Picture ImageRun::variance() const {
  return detail::toPicture(shape_, momentsAfterBurnIn().variance());
}

}  // namespace langevin
