#include "langevin/estimates/weight_search.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "langevin/support/checks.hpp"

// No exp, log or pow here: maths libraries round them differently.
namespace langevin::detail {

void WeightSearch::observe(double prior) {
  const double error = std::clamp(1 - prior / dimensions_, -1.0, 1.0);
  // A step of about gain · error in log w.
  weight_ *= (2 + gain_ * error) / (2 - gain_ * error);
  total_ += weight_;
  if (++rounds_ == stageEnd_ || weight_ > maxMagnitude) endStage();
}

void WeightSearch::endStage() {
  const double average = total_ / static_cast<double>(rounds_ - stageStart_);
  const double change = std::abs(average / lastAverage_ - 1);
  const bool isLast = rounds_ >= effort_.most || weight_ > maxMagnitude;
  isDone_ = rounds_ >= effort_.fewest && change < (isLast ? 0.02 : 0.005);
  if (isDone_) {
    weight_ = average;
    return;
  }
  if (isLast) {
    throw std::runtime_error(
        "The weight cannot be estimated: the search had not settled when it ended near " +
        show(average) +
        ". Perhaps the data show nothing but noise, or the noise is set too high. "
        "Give a weight yourself.");
  }
  // Chance moves log w by about √(gain/dimensions), and biases it by the square of that.
  if (gain_ > dimensions_ / 2000 && rounds_ >= 64) gain_ *= 0.7;
  lastAverage_ = average;
  total_ = 0;
  stageStart_ = rounds_;
  stageEnd_ *= 2;
}

}  // namespace langevin::detail
