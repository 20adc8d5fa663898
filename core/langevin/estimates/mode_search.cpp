#include "langevin/estimates/mode_search.hpp"

#include <cmath>
#include <limits>
#include <stdexcept>

#include "langevin/support/default_rounding.hpp"

namespace langevin::detail {
namespace {
constexpr std::int64_t iterationsPerReview = 20;
/// By how much U may exceed its minimum, for each value of the picture.
constexpr double gapPerValue = 1e-5;

double spreadOfValues(std::span<const float> values) {
  const auto count = static_cast<double>(values.size());
  const double mean = sumOf(values) / count;
  return std::sqrt(std::max(innerProduct(values, values) / count - mean * mean, 0.0));
}

}  // namespace

PictureMode::PictureMode(PictureView observed, const ImageModel& model)
    : potential_(observed, model),
      x_(potential_.takeStart()),
      leader_(x_.begin(), x_.end()),
      ahead_(leader_),
      lag_(x_.size()),
      pull_(x_.size()),
      slope_(x_.size()),
      curvatures_(potential_.loss().curvatureBound()),
      steps_(curvatures_.size()),
      rounding_(4 * std::numeric_limits<float>::epsilon() * magnitudeOf(x_)) {
  setDualStep(model.weight / (spreadOfValues(x_) + 1e-3 / std::sqrt(magnitudeOf(curvatures_))));
}

bool PictureMode::isCoupled() const {
  const LinearOperator* coupling = potential_.loss().coupling();
  return coupling && !coupling->isDiagonal();
}

void PictureMode::setDualStep(double step) {
  dualStep_ = step;
  const double stiffness = step * TotalVariationPrior::squaredNormOfK;
  if (isCoupled()) following_ = std::clamp(4 * stiffness / magnitudeOf(curvatures_), 0.01, 1.0);
  for (std::size_t i = 0; i < steps_.size(); ++i) {
    const double bound = following_ * curvatures_[i] + stiffness;
    steps_[i] = bound > 0 ? static_cast<float>(1 / bound) : 0;
  }
}

void PictureMode::iterate() {
  const Batch x = asBatch(x_);
  const Batch leader = asBatch(leader_);
  const Batch move = asBatch(ahead_);
  const Batch slope = asBatch(slope_);
  potential_.prior().ascendDual(move, dualStep_, asBatch(pull_));
  assign(move, x + following_ * (1 - following_) * asBatch(lag_));
  potential_.smoothGradient(move, slope);
  assign(slope, slope + asBatch(pull_));
  for (std::size_t first = 0; first < x_.size(); first += steps_.size())
    multiply(steps_, &slope_[first], &ahead_[first]);
  assign(leader, leader - move);
  assign(move, leader - move);
  assign(asBatch(lag_), leader - x);
  assign(x, x + following_ * asBatch(lag_));
}

double PictureMode::slopeBeyondRounding() const {
  // Where pixels are coupled, rounding also hides the prior's pull on what the data leave open.
  const double weight = potential_.prior().weight();
  const double most =
      isCoupled() && weight > 0 ? weight / 10 : std::numeric_limits<double>::infinity();
  double squares = 0;
  for (std::size_t i = 0; i < slope_.size(); ++i) {
    const double excess =
        std::abs(slope_[i]) - std::min(rounding_ * curvatures_[i % steps_.size()], most);
    if (excess > 0) squares += excess * excess;
  }
  return std::sqrt(squares / static_cast<double>(slope_.size()));
}

bool PictureMode::review() {
  const auto count = static_cast<double>(x_.size());
  const double slack = potential_.prior().value(asBatch(x_)) - innerProduct(pull_, x_);
  const double dualGap = std::max(slack / count - potential_.prior().weight() * rounding_, 0.0);
  // A tenth of the picture's contrast stands for the unknown distance to the minimiser.
  const double primalGap = slopeBeyondRounding() * (spreadOfValues(x_) + rounding_) / 10;
  if (dualGap + primalGap < gapPerValue) return true;
  const auto done = static_cast<double>(iterations_);
  if (done > std::clamp(2e9 / count, 3e4, 1e6)) {
    throw std::runtime_error(
        "The search for the most probable picture did not converge. Its usual cause is a weight or "
        "a noise near 0, under an operator that loses information.");
  }
  const double change = 1 + 0.3 / (1 + done / 200);
  if (dualGap > 2 * primalGap) setDualStep(dualStep_ * change);
  if (primalGap > 2 * dualGap) setDualStep(dualStep_ / change);
  return false;
}

bool PictureMode::advance() {
  if (isDone_) return true;
  const DefaultRounding rounding;
  for (std::int64_t i = 0; i < iterationsPerReview; ++i) iterate();
  iterations_ += iterationsPerReview;
  isDone_ = review();
  return isDone_;
}

}  // namespace langevin::detail
