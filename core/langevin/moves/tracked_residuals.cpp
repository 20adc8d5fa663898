#include "langevin/moves/tracked_residuals.hpp"

namespace langevin::detail {

TrackedResiduals::TrackedResiduals(const ImagePotential& potential)
    : loss_(potential.data().loss()),
      op_(potential.data().op()),
      columns_(op_),
      gain_(1 / potential.fit().noise),
      proposed_(op_.output().pixels()),
      predictions_(potential.fit().y.size()) {
  for (const float y : potential.fit().y) {
    const auto [centre, precision] = loss_.approximation(gain_ * y);
    observations_.push_back({.precision = precision});
    exact_.push_back({gain_ * y, centre});
  }
  for (std::size_t first = 0; first < observations_.size(); first += op_.output().pixels()) {
    for (std::size_t pixel = 0; pixel < op_.input().pixels(); ++pixel) {
      double sum = 0;
      for (const auto [row, entry] : columns_[pixel])
        sum += observations_[first + row].precision * entry * entry;
      curvatures_.push_back(static_cast<float>(gain_ * gain_ * sum));
    }
  }
}

void TrackedResiduals::reset(ConstBatch x) {
  op_.applyToChannels(x, predictions_.data());
  for (std::size_t i = 0; i < exact_.size(); ++i) {
    const double z = gain_ * predictions_[i];
    observations_[i].residual = z - exact_[i].centre;
    if (!loss_.info.isQuadratic) exact_[i].value = loss_.value(z, exact_[i].y);
  }
}

double TrackedResiduals::slopeAt(Value value) const {
  const Observation* observations = &observations_[value.channel * op_.output().pixels()];
  double sum = 0;
  for (const auto [row, entry] : columns_[value.pixel])
    sum += entry * observations[row].precision * observations[row].residual;
  return gain_ * sum;
}

double TrackedResiduals::typicalCurvature() const {
  return sumOf(curvatures_) / static_cast<double>(curvatures_.size());
}

bool TrackedResiduals::tryMove(Value value, double move, double slope, double allowance) {
  const std::span<const Entry> column = columns_[value.pixel];
  Observation* observations = &observations_[value.channel * op_.output().pixels()];
  ExactLoss* exact = &exact_[value.channel * op_.output().pixels()];
  const double step = gain_ * move;
  if (loss_.info.isQuadratic) {
    if (!(move * (slope + curvatureAt(value) * move / 2) < allowance)) return false;
  } else {
    double cost = 0;
    for (const auto [row, entry] : column) {
      const double z = exact[row].centre + observations[row].residual + step * entry;
      proposed_[row] = loss_.value(z, exact[row].y);
      cost += proposed_[row] - exact[row].value;
    }
    if (!(cost < allowance)) return false;
    for (const Entry& entry : column) exact[entry.index].value = proposed_[entry.index];
  }
  for (const auto [row, entry] : column) observations[row].residual += step * entry;
  return true;
}

}  // namespace langevin::detail
