#include "langevin/moves/extra_pixel_costs.hpp"

#include <cmath>
#include <limits>

namespace langevin::detail {
namespace {

/// The steepest slope with which F's quadratic part pushes a pixel outwards, when the whole picture
/// lies on a bound. `inwards` is 1 at the lower bound and −1 at the upper.
double steepestOutwardSlope(const PixelModel& model, float bound, double inwards) {
  if (std::isinf(bound)) return 0;
  const Buffer flat(model.channels * model.shape.pixels(), bound);
  Buffer gradient(flat.size());
  assignTerms(gradient, model.quadratic.gradientTerms(asBatch(flat), asBatch(gradient)));
  double steepest = 0;
  for (const float slope : gradient) steepest = std::max(steepest, inwards * slope);
  return steepest;
}

}  // namespace

ExtraPixelCosts::ExtraPixelCosts(const PixelModel& model)
    : loss_(model.nonQuadratic ? &model.nonQuadratic->loss() : nullptr), domain_(model.domain) {
  // Such a pixel's distance from the bound is about exponential, with the mean 1/slope.
  const double slope = std::max(steepestOutwardSlope(model, domain_.lower(), 1),
                                steepestOutwardSlope(model, domain_.upper(), -1));
  for (float factor = 1; factor * model.reach * slope > 4 && shortenings_.size() < 12;)
    shortenings_.push_back(factor /= 4);
}

void ExtraPixelCosts::beginSweep(PixelMove move, RandomStream& random) {
  shortening_ = 1;
  if (move != PixelMove::Random || shortenings_.empty()) return;
  // Half of the random sweeps keep the full length.
  const auto count = static_cast<double>(shortenings_.size());
  const auto choice = static_cast<std::size_t>(2 * count * random.uniforms(1)[0]);
  if (choice < shortenings_.size()) shortening_ = shortenings_[choice];
}

PixelProposals ExtraPixelCosts::adjusted(const PixelGroup& group, PixelProposals proposals,
                                         Data data) {
  moves_.resize(group.count);
  allowances_.resize(group.count);
  for (std::size_t j = 0; j < group.count; ++j) {
    moves_[j] = shortening_ * proposals.moves[j];
    const float from = group.values[j];
    const float to = from + proposals.reach[j] * moves_[j];
    allowances_[j] =
        domain_.contains(to) ? proposals.allowances[j] : -std::numeric_limits<float>::infinity();
    if (!loss_) continue;
    const double gain = data.gains[j];
    allowances_[j] -= static_cast<float>(loss_->value(gain * to, data.y[j]) -
                                         loss_->value(gain * from, data.y[j]));
  }
  return {proposals.reach, moves_.data(), allowances_.data()};
}

}  // namespace langevin::detail
