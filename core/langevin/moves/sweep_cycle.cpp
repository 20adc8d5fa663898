#include "langevin/moves/sweep_cycle.hpp"

#include <cmath>

#include "langevin/moves/checkerboard_sweep.hpp"
#include "langevin/moves/filter_sweep.hpp"

namespace langevin::detail {

SweepCycle::SweepCycle(const ImagePotential& potential) : model_(potential), shift_(model_) {
  const LinearOperator& op = potential.data().op();
  if (model_.nonQuadratic || (op.isIrregular() && Columns::fit(op))) {
    residuals_.emplace(potential);
    byClasses_ = std::make_unique<FilterSweep>(model_, &*residuals_);
  } else if (model_.blur) {
    byRows_.emplace(model_);
  } else if (model_.totalVariation) {
    byClasses_ = std::make_unique<CheckerboardSweep>(model_);
  } else {
    byClasses_ = std::make_unique<FilterSweep>(model_, nullptr);
  }
  if (model_.isCoupled && !residuals_) auxiliary_.emplace(model_);
  cycleLength_ = bestCycleLength();
}

std::int64_t SweepCycle::bestCycleLength() const {
  const double weight = model_.shape.pixels() > 1 ? model_.prior.weight() : 0;
  const double curvature = residuals_ ? residuals_->typicalCurvature() : model_.curvature;
  // In directions that A does not see, a pixel ranges over about 1/weight, in moves of
  // 1/√curvature. A cycle should last long enough to cross that range.
  if (model_.isCoupled && !(residuals_ && model_.domain.isBounded()))
    return static_cast<std::int64_t>(
        std::clamp(2 * std::sqrt(curvature) / weight, residuals_ ? 2.0 : 4.0, 32.0));
  // A reflection keeps a Gaussian pixel's distance from its mean, so such pixels need random moves
  // more often. So do those whose loss or bounds make their law far from symmetric.
  const bool isNearlyGaussian = model_.curvatures.empty() && 2 * weight * weight < curvature;
  return isNearlyGaussian || residuals_ ? 2 : 4;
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
  const PixelMove move = beginsCycle ? PixelMove::Random : PixelMove::Reflection;
  const ConstBatch from = beginsCycle ? shifted(x, random) : x;
  if (auxiliary_) byClasses_->setLinearTerm(auxiliary_->linearTermFor(x, from, move, random));
  const ConstBatch moved =
      byRows_ ? byRows_->run(from, random, move) : byClasses_->run(from, next, random, move);
  moved_.count(from, moved.data(), next.data());
}

}  // namespace langevin::detail
