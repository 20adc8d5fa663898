#include "langevin/moves/sweep_cycle.hpp"

#include <cmath>

namespace langevin::detail {
namespace {

std::int64_t cycleLengthFor(const PixelModel& model) {
  const double weight = model.shape.pixels() > 1 ? model.prior.weight() : 0;
  // In directions that A does not see, a pixel ranges over about 1/weight, in moves of
  // 1/√curvature. A cycle should last long enough to cross that range.
  if (model.isCoupled)
    return static_cast<std::int64_t>(
        std::clamp(2 * std::sqrt(model.curvature) / weight, 4.0, 32.0));
  // A reflection keeps a Gaussian pixel's distance from its mean, so such pixels need random moves
  // more often.
  const bool isNearlyGaussian = model.curvatures.empty() && 2 * weight * weight < model.curvature;
  return isNearlyGaussian ? 2 : 4;
}

}  // namespace

SweepCycle::SweepCycle(const ImagePotential& potential)
    : model_(potential), cycleLength_(cycleLengthFor(model_)), shift_(model_) {
  if (model_.blur) {
    byRows_.emplace(model_);
  } else {
    byClasses_.emplace(model_);
  }
  if (model_.isCoupled) auxiliary_.emplace(model_);
}

ConstBatch SweepCycle::shifted(ConstBatch x, RandomStream& random) {
  const Batch result = shifted_.like(x);
  const std::size_t pixels = model_.shape.pixels();
  for (std::size_t channel = 0; channel < model_.channels; ++channel) {
    const float shift = shift_.draw(x, channel, random);
    if (byClasses_) byClasses_->shift(channel, shift);
    for (std::size_t i = channel * pixels; i < (channel + 1) * pixels; ++i)
      result.data()[i] = x.data()[i] + shift;
  }
  return result;
}

void SweepCycle::step(ConstBatch x, Batch next, RandomStream& random, StepParts& /*parts*/) {
  const bool beginsCycle = sweeps_++ % cycleLength_ == 0;
  const PixelMove move =
      beginsCycle || model_.nonQuadratic ? PixelMove::Random : PixelMove::Reflection;
  const ConstBatch from = beginsCycle ? shifted(x, random) : x;
  if (auxiliary_) byClasses_->setLinearTerm(auxiliary_->linearTermFor(x, from, move, random));
  const ConstBatch moved =
      byRows_ ? byRows_->run(from, random, move) : byClasses_->run(from, next, random, move);
  moved_.count(from, moved.data(), next.data());
}

}  // namespace langevin::detail
