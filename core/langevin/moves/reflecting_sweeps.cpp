#include "langevin/moves/reflecting_sweeps.hpp"

#include <cmath>

namespace langevin::detail {
namespace {

std::int64_t periodFor(const PixelModel& model) {
  const double weight = model.shape.pixels() > 1 ? model.prior.weight() : 0;
  // Where the data say nothing, a pixel ranges over about 1/weight, in moves of 1/√curvature.
  if (model.isEntangled)
    return static_cast<std::int64_t>(
        std::clamp(2 * std::sqrt(model.curvature) / weight, 4.0, 32.0));
  // A reflection leaves a Gaussian's squared deviation as it is.
  const bool isNearlyGaussian = model.curvatures.empty() && 2 * weight * weight < model.curvature;
  return isNearlyGaussian ? 2 : 4;
}

}  // namespace

ReflectingSweeps::ReflectingSweeps(const PixelModel& model)
    : model_(model), period_(periodFor(model)) {
  if (model.blur) {
    byRows_.emplace(model);
  } else {
    byClasses_.emplace(model);
  }
  if (model.isEntangled) auxiliary_.emplace(model);
}

ConstBatch ReflectingSweeps::shifted(ConstBatch x, RandomStream& random) {
  const Batch result = shifted_.like(x);
  const std::size_t pixels = model_.shape.pixels();
  for (std::size_t channel = 0; channel < model_.channels; ++channel) {
    const auto shift = static_cast<float>(model_.drawShift(x, channel, random));
    if (byClasses_) byClasses_->shift(channel, shift);
    for (std::size_t i = channel * pixels; i < (channel + 1) * pixels; ++i)
      result.data()[i] = x.data()[i] + shift;
  }
  return result;
}

void ReflectingSweeps::step(ConstBatch x, Batch next, RandomStream& random) {
  const PixelMove move = sweeps_++ % period_ == 0 ? PixelMove::Random : PixelMove::Reflection;
  const ConstBatch from = move == PixelMove::Random ? shifted(x, random) : x;
  if (auxiliary_) byClasses_->setPull(auxiliary_->pullOn(x, from, move, random));
  const ConstBatch moved =
      byRows_ ? byRows_->run(from, random, move) : byClasses_->run(from, next, random, move);
  moved_.count(from, moved.data(), next.data());
}

}  // namespace langevin::detail
