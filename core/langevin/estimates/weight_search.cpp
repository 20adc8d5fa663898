#include "langevin/estimates/weight_search.hpp"

#include <algorithm>
#include <cmath>

#include "langevin/support/checks.hpp"

// No exp, log or pow here: maths libraries round them differently.
namespace langevin::detail {

void WeightSearch::observe(double prior) {
  const double error = std::clamp(effort_.leverage * (1 - prior / dimensions_), -1.0, 1.0);
  // A step of about gain · error in log w.
  weight_ *= (2 + gain_ * error) / (2 - gain_ * error);
  total_ += weight_;
  if (++rounds_ == stageEnd_ || weight_ > maxMagnitude) endStage();
}

void WeightSearch::endStage() {
  const double average = total_ / static_cast<double>(rounds_ - stageStart_);
  const double change = std::abs(average / lastAverage_ - 1);
  const bool isTooHigh = average > effort_.highest || weight_ > maxMagnitude;
  const bool isLast = rounds_ >= effort_.most;
  hasSettled_ =
      !isTooHigh && rounds_ >= effort_.fewest && change < (isLast ? 4 : 1) * effort_.tolerance;
  isDone_ = hasSettled_ || isLast || isTooHigh;
  if (isDone_) {
    weight_ = std::min(average, effort_.highest);
    return;
  }
  // Monte Carlo noise gives log w the standard deviation √(gain/dimensions), and a bias of about
  // gain/dimensions.
  if (gain_ > dimensions_ / 2000 && rounds_ >= 64) gain_ *= 0.7;
  lastAverage_ = average;
  total_ = 0;
  stageStart_ = rounds_;
  stageEnd_ *= 2;
}

}  // namespace langevin::detail
