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
      prior_(potential_.totalVariationFor("the most probable picture")),
      x_(potential_.takeStart()),
      iterate_(x_.begin(), x_.end()),
      extrapolated_(iterate_),
      lag_(x_.size()),
      priorSlope_(x_.size()),
      residual_(x_.size()),
      curvatures_(potential_.data().quadratic().curvatureBound()),
      steps_(curvatures_.size()),
      rounding_(4 * std::numeric_limits<float>::epsilon() * magnitudeOf(x_)) {
  if (LossTerm* loss = potential_.data().nonQuadratic()) lossDual_.emplace(*loss);
  setDualRate(1 / (spreadOfValues(x_) + 1e-3 * potential_.data().resolution()));
}

bool PictureMode::isCoupled() const {
  const LinearOperator* coupling = potential_.data().quadratic().coupling();
  return coupling && !coupling->isDiagonal();
}

void PictureMode::setDualRate(double rate) {
  dualRate_ = rate;
  const double stiffness = rate * prior_.weight() * TotalVariationTerm::squaredNormOfK;
  if (isCoupled()) averaging_ = std::clamp(4 * stiffness / magnitudeOf(curvatures_), 0.01, 1.0);
  for (std::size_t i = 0; i < steps_.size(); ++i) {
    double bound = averaging_ * curvatures_[i] + stiffness;
    if (lossDual_) bound += rate * lossDual_->stiffness()[i];
    steps_[i] = bound > 0 ? static_cast<float>(1 / bound) : 0;
  }
}

void PictureMode::iterate() {
  const Batch x = asBatch(x_);
  const Batch u = asBatch(iterate_);
  const Batch extrapolated = asBatch(extrapolated_);
  const Batch residual = asBatch(residual_);
  prior_.ascendDual(extrapolated, dualRate_ * prior_.weight(), asBatch(priorSlope_));
  if (lossDual_) lossDual_->ascend(extrapolated, dualRate_, lossSlope_.like(x));

  // The gradient is taken between the average and the iterate, as in Nesterov's method.
  const Batch between = extrapolated;
  assign(between, x + averaging_ * (1 - averaging_) * asBatch(lag_));
  assignTerms(residual_, potential_.data().quadratic().gradientTerms(between, residual));
  assign(residual, residual + asBatch(priorSlope_));
  if (lossDual_) assign(residual, residual + lossSlope_.like(x));

  const Batch move = extrapolated;
  for (std::size_t first = 0; first < x_.size(); first += steps_.size())
    multiply(steps_, &residual_[first], move.data() + first);
  const Batch next = asBatch(lag_);
  assign(next, u - move);
  potential_.domain().project(next);
  assign(extrapolated, 2 * next - u);
  assign(u, next);
  assign(asBatch(lag_), u - x);
  assign(x, x + averaging_ * asBatch(lag_));
  // An average of points inside can round to just outside.
  potential_.domain().project(x);
}

double PictureMode::dualGap() {
  double gap = prior_.value(asBatch(x_)) - innerProduct(priorSlope_, x_);
  double steepness = prior_.weight();
  if (lossDual_) {
    gap += lossDual_->gapAt(asBatch(x_));
    steepness += 1 / potential_.data().resolution();
  }
  return std::max(gap / static_cast<double>(x_.size()) - steepness * rounding_, 0.0);
}

double PictureMode::primalGap() const {
  // Where pixels are coupled, rounding must not excuse the prior's slope on what the data leave
  // open.
  const double weight = prior_.weight();
  const double mostExcused =
      isCoupled() && weight > 0 ? weight / 10 : std::numeric_limits<double>::infinity();
  // A tenth of the picture's contrast stands for the unknown distance to the minimiser.
  const double distance = (spreadOfValues(x_) + rounding_) / 10;
  const Domain& domain = potential_.domain();
  double squares = 0;
  for (std::size_t i = 0; i < residual_.size(); ++i) {
    const double excused = std::min(rounding_ * curvatures_[i % steps_.size()], mostExcused);
    // Downhill, the minimiser cannot lie beyond the bound.
    const double room = residual_[i] > 0 ? x_[i] - domain.lower() : domain.upper() - x_[i];
    const double gap = std::max(std::abs(residual_[i]) - excused, 0.0) *
                       std::clamp(room - rounding_, 0.0, distance);
    squares += gap * gap;
  }
  return std::sqrt(squares / static_cast<double>(residual_.size()));
}

bool PictureMode::review() {
  const auto count = static_cast<double>(x_.size());
  const double dual = dualGap();
  const double primal = primalGap();
  if (dual + primal < gapPerValue) return true;
  const auto done = static_cast<double>(iterations_);
  if (done > std::clamp(2e9 / count, 3e4, 1e6)) {
    throw std::runtime_error(
        "The search for the most probable picture did not converge. Its usual cause is a weight or "
        "a noise near 0, under an operator that loses information.");
  }
  const double change = 1 + 0.3 / (1 + done / 200);
  if (dual > 2 * primal) setDualRate(dualRate_ * change);
  if (primal > 2 * dual) setDualRate(dualRate_ / change);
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
