#include "langevin/estimates/mode_search.hpp"

#include <cmath>
#include <limits>
#include <stdexcept>

#include "langevin/support/default_rounding.hpp"

namespace langevin::detail {
namespace {
constexpr std::int64_t iterationsPerReview = 20;
/// By how much U may exceed its minimum, for each value of the picture. Where U is not convex,
/// other local minima differ by far more than the larger limit.
constexpr double convexGap = 1e-5;
constexpr double localGap = 1e-3;

double spreadOfValues(std::span<const float> values) {
  const auto count = static_cast<double>(values.size());
  const double mean = sumOf(values) / count;
  return std::sqrt(std::max(innerProduct(values, values) / count - mean * mean, 0.0));
}

}  // namespace

PictureMode::PictureMode(PictureView observed, const ImageModel& model)
    : potential_(observed, model),
      prior_(potential_),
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
  if (NormalEquations::beatSweepsOn(potential_)) equations_.emplace(potential_);
  setDualRate(1 / (spreadOfValues(x_) + 1e-3 * potential_.data().resolution()));
}

bool PictureMode::isCoupled() const {
  const LinearOperator* coupling = potential_.data().quadratic().coupling();
  return coupling && !coupling->isDiagonal();
}

void PictureMode::setDualRate(double rate) {
  dualRate_ = rate;
  if (equations_)
    equations_->setPrecisions(
        Buffer(equations_->precisions().size(), static_cast<float>(rate * prior_.weight())));
  const double stiffness = rate * prior_.weight() * prior_.squaredNormOfK();
  if (isCoupled()) averaging_ = std::clamp(4 * stiffness / magnitudeOf(curvatures_), 0.01, 1.0);
  for (std::size_t i = 0; i < steps_.size(); ++i) {
    double bound = averaging_ * curvatures_[i] + stiffness;
    if (lossDual_) bound += rate * lossDual_->stiffness()[i];
    steps_[i] = bound > 0 ? static_cast<float>(1 / bound) : 0;
  }
}

void PictureMode::startFrom(std::vector<float> x) {
  x_ = std::move(x);
  potential_.domain().project(asBatch(x_));
  iterate_.assign(x_.begin(), x_.end());
  extrapolated_ = iterate_;
  prior_.reweight(asBatch(x_));
}

void PictureMode::iterate() {
  const Batch x = asBatch(x_);
  const Batch u = asBatch(iterate_);
  const Batch extrapolated = asBatch(extrapolated_);
  const Batch residual = asBatch(residual_);
  prior_.ascend(extrapolated, dualRate_ * prior_.weight(), asBatch(priorSlope_));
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

int PictureMode::iterateImplicitly() {
  const Batch x = asBatch(x_);
  const Batch residual = asBatch(residual_);
  const Batch move = asBatch(lag_);
  const double dualStep = dualRate_ * prior_.weight();
  prior_.ascend(asBatch(extrapolated_), dualStep, asBatch(priorSlope_));
  equations_->dataGradient(x, potential_.fit().y, residual);
  assign(residual, residual + asBatch(priorSlope_));

  const FilterBank& bank = potential_.prior().bank();
  const std::size_t pixels = steps_.size();
  Buffer responses(bank.responses());
  int rounds = 0;
  for (std::size_t first = 0; first < x_.size(); first += pixels) {
    rounds += 1 + equations_->solve({&residual_[first], pixels, 1}, {&lag_[first], pixels, 1},
                                    {.relative = 1e-3});
    // After the step, ∇F + Kᵀp is the dual step times KᵀK · move, which is free of F's rounding.
    std::fill_n(&residual_[first], pixels, 0.0F);
    bank.apply(&lag_[first], responses.data());
    bank.addAdjoint(responses.data(), &residual_[first]);
  }
  assign(residual, dualStep * residual);
  assign(asBatch(extrapolated_), x - 2 * move);
  assign(x, x - move);
  return rounds;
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
  const double mostExcused = equations_                  ? 0
                             : isCoupled() && weight > 0 ? weight / 10
                                                         : std::numeric_limits<double>::infinity();
  // A tenth of the picture's contrast stands for the unknown distance to the minimiser.
  const double least = lossDual_ ? potential_.data().resolution() : 0;
  const double distance = std::max(spreadOfValues(x_) + rounding_, least) / 10;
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

bool PictureMode::hasStoppedFalling() {
  if (iterations_ % 400 != 0) return false;
  double change = -HUGE_VAL;
  if (!earlier_.empty()) {
    change = 0;
    potential_.addChange(asBatch(earlier_), asBatch(x_), {&change, 1});
  }
  earlier_ = x_;
  return change > -2 * localGap * static_cast<double>(x_.size());
}

bool PictureMode::review() {
  const auto count = static_cast<double>(x_.size());
  const double dual = dualGap();
  const double primal = primalGap();
  const double gap = dual + primal;
  const double gapPerValue = prior_.isConvex() ? convexGap : localGap;
  // The gap falls about as a power of the iterations.
  share_ = std::max(share_, std::sqrt(gapPerValue / std::max(gap, 2 * gapPerValue)));
  // Tangents are best taken near the minimum under the last ones.
  const double change =
      gap < 30 * gapPerValue || iterations_ % 100 == 0 ? prior_.reweight(asBatch(x_)) / count : 0;
  // At very low noise, rounding x alone changes U by more than the usual limit.
  const bool isRounded = equations_ && iterations_ > 3000;
  const double allowed =
      gapPerValue + (isRounded ? rounding_ / potential_.data().resolution() / 20 : 0);
  if (gap < allowed && change < allowed) return true;
  if (!prior_.isConvex() && hasStoppedFalling()) return true;
  const auto done = static_cast<double>(iterations_);
  if (done + rounds_ > std::clamp(2e9 / count, 3e4, 1e6)) {
    throw std::runtime_error(
        "The search for the most probable picture did not converge. Its usual cause is a weight or "
        "a noise near 0, under an operator that loses information.");
  }
  const double factor = 1 + 0.3 / (1 + done / 200);
  if (dual > 2 * primal) setDualRate(dualRate_ * factor);
  if (primal > 2 * dual) setDualRate(dualRate_ / factor);
  return false;
}

bool PictureMode::advance() {
  if (isDone_) return true;
  const DefaultRounding rounding;
  if (iterations_ == 0 && !prior_.isConvex() && !equations_ && SweepCycle::appliesTo(potential_)) {
    if (!roughMean_) {
      if (NormalEquations::isStiff(potential_))
        startFrom(NormalEquations(potential_).fitTo(potential_.fit().y));
      roughMean_ = std::make_unique<RoughMean>(potential_, x_);
    }
    if (!roughMean_->advance()) return false;
    startFrom(std::exchange(roughMean_, nullptr)->result());
  }
  for (std::int64_t i = 0; i < iterationsPerReview; ++i) {
    if (equations_)
      rounds_ += iterateImplicitly();
    else
      iterate();
  }
  iterations_ += iterationsPerReview;
  isDone_ = review();
  return isDone_;
}

}  // namespace langevin::detail
