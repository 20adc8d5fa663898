#include "langevin/terms/loss_term.hpp"

#include <utility>

namespace langevin::detail {

LossTerm::LossTerm(const Loss& loss, Observations data)
    : loss_(loss), data_(std::move(data)), observedSide_(data_.y.size()) {
  for (const float y : data_.y) scaledObserved_.push_back(y * (1 / data_.noise));
}

const std::vector<double>& LossTerm::scaledPredictions(ConstBatch x) {
  op().applyToChannels(x, observedSide_.data());
  predictions_.assign(observedSide_.begin(), observedSide_.end());
  for (std::size_t i = 0; i < data_.offsets.size(); ++i) predictions_[i] += data_.offsets[i];
  const double scale = 1 / data_.noise;
  for (double& z : predictions_) z *= scale;
  return predictions_;
}

void LossTerm::subgradient(ConstBatch x, Batch out) {
  const std::vector<double>& z = scaledPredictions(x);
  const double scale = 1 / data_.noise;
  for (std::size_t i = 0; i < z.size(); ++i)
    observedSide_[i] = static_cast<float>(scale * loss_.slope(z[i], scaledObserved_[i]));
  op().adjointOfChannels(observedSide_, out.data());
}

void LossTerm::addChange(ConstBatch from, ConstBatch to, std::span<double> totals) {
  earlierPredictions_ = scaledPredictions(from);
  const std::vector<double>& z = scaledPredictions(to);
  for (std::size_t i = 0; i < z.size(); ++i) {
    const double y = scaledObserved_[i];
    totals[0] += loss_.value(z[i], y) - loss_.value(earlierPredictions_[i], y);
  }
}

}  // namespace langevin::detail
