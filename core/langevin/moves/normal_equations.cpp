#include "langevin/moves/normal_equations.hpp"

#include <cmath>
#include <numeric>

#include "langevin/potentials/smooth_fit.hpp"
#include "langevin/random/noise.hpp"

namespace langevin::detail {

namespace {

/// One over the length of the moves that the data allow a single pixel.
double stiffnessOf(const ImagePotential& potential) {
  LinearOperator& op = potential.data().op();
  const auto [width, height] = potential.shape();
  // Sweeps that track the residuals feel only the diagonal of AᵀA, and the others its norm.
  Buffer impulse(width * height);
  Buffer column(op.output().pixels());
  impulse[height / 2 * width + width / 2] = 1;
  op.apply(impulse.data(), column.data());
  const double gain = op.isIrregular() ? std::sqrt(innerProduct(column, column)) : op.norm();
  return gain / potential.fit().noise;
}

}  // namespace

bool NormalEquations::isStiff(const ImagePotential& potential) {
  const LinearOperator& op = potential.data().op();
  const auto [width, height] = potential.shape();
  return !potential.data().nonQuadratic() && !op.isDiagonal() && !op.keepsLengths() &&
         potential.prior().weight() > 0 &&
         2 * std::max(width, height) <= FourierFilter::longestSide &&
         stiffnessOf(potential) > 10 * potential.prior().equivalentWeight();
}

NormalEquations::NormalEquations(const ImagePotential& potential)
    : op_(potential.data().op()),
      bank_(potential.prior().bank()),
      dataPrecision_(1 / (potential.fit().noise * potential.fit().noise)),
      ridge_(potential.fit().ridge),
      precisions_(bank_.terms(), static_cast<float>(potential.prior().equivalentWeight() *
                                                    potential.prior().equivalentWeight())),
      predictions_(op_.output().pixels()),
      responses_(bank_.responses()) {
  choosePreconditioner(potential);
}

void NormalEquations::choosePreconditioner(const ImagePotential& potential) {
  // The trial's right side has the law N(0, Q), as the noise of a draw has.
  RandomStream random(1);
  Buffer b(bank_.shape().pixels());
  Buffer u(b.size());
  assign(asBatch(predictions_),
         std::sqrt(dataPrecision_) * random.normalsLike(asBatch(predictions_)));
  op_.adjoint(predictions_.data(), b.data());
  assign(asBatch(b), asBatch(b) + 2 * potential.prior().equivalentWeight() * normal(random));

  // Costs count in rounds without a preconditioner. With r = stiffness/weight, the sweeps need
  // about r²/30 turns for an effective draw, and whole draws take as long as 7 sweeps for each
  // round here.
  const double ratio = stiffnessOf(potential) / potential.prior().weight();
  double leastCost = std::min(ratio * ratio / 200, 1000.0);
  std::optional<CirculantPreconditioner> best;
  const auto attempt = [&](double costOfRound) {
    const auto most = static_cast<int>(leastCost / costOfRound);
    const int rounds = solve(asBatch(b), asBatch(u), {.absolute = 0.01, .mostRounds = most});
    if (rounds == most) return;
    beatSweeps_ = true;
    leastCost = costOfRound * rounds;
    best = std::move(preconditioner_);
  };
  for (const bool isMirrored : {false, true}) {
    preconditioner_.emplace(potential, isMirrored).setPrecision(precisions_[0]);
    attempt(isMirrored ? 4 : 1.7);
  }
  preconditioner_.reset();
  attempt(1);
  preconditioner_ = std::move(best);
}

void NormalEquations::setPrecisions(Buffer precisions) {
  precisions_ = std::move(precisions);
  if (!preconditioner_) return;
  // The precisions have a heavy tail, so their typical size comes from the mean of their roots.
  double total = 0;
  for (const float precision : precisions_) total += std::sqrt(precision);
  const double root = total / static_cast<double>(precisions_.size());
  preconditioner_->setPrecision(root * root);
}

void NormalEquations::multiply(ConstBatch u, Batch out) {
  // Going through Au confines the rounding errors to the directions that the data fix.
  op_.apply(u.data(), predictions_.data());
  op_.adjoint(predictions_.data(), out.data());
  assign(out, dataPrecision_ * out + 2 * ridge_ * u);
  bank_.apply(u.data(), responses_.data());
  bank_.scale(precisions_, responses_);
  bank_.addAdjoint(responses_.data(), out.data());
}

int NormalEquations::solve(ConstBatch b, Batch u, Tolerance tolerance) {
  const Batch residual = room_[0].like(b);
  const Batch direction = room_[1].like(b);
  const Batch response = room_[2].like(b);
  const Batch conditioned = preconditioner_ ? room_[3].like(b) : residual;
  assign(residual, b);
  std::fill_n(u.data(), u.size(), 0.0F);
  std::fill_n(direction.data(), direction.size(), 0.0F);

  // The squared error falls by length · square in each round (Hestenes and Stiefel, 1952). What the
  // last few rounds have gained stands for what is left.
  std::vector<double> gains;
  double total = 0;
  double last = 1;
  for (int round = 0; round < tolerance.mostRounds; ++round) {
    if (preconditioner_) preconditioner_->apply(residual.data(), conditioned.data());
    const double square = innerProduct(residual, conditioned);
    assign(direction, conditioned + square / last * direction);
    multiply(direction, response);
    const double curvature = innerProduct(direction, response);
    if (!(square > 0 && curvature > 0)) return round;
    const double length = square / curvature;
    assign(u, u + length * direction);
    assign(residual, residual - length * response);
    last = square;
    gains.push_back(length * square);
    total += gains.back();
    const double enough = tolerance.absolute + tolerance.relative * total;
    const std::ptrdiff_t recent = 3 + round / 8;
    if (round >= recent && std::accumulate(gains.end() - recent, gains.end(), 0.0) < enough)
      return round;
  }
  return tolerance.mostRounds;
}

void NormalEquations::dataGradient(ConstBatch x, std::span<const float> y, Batch out) {
  Buffer residuals(y.size());
  op_.applyToChannels(x, residuals.data());
  assign(asBatch(residuals), asBatch(residuals) - asBatch(y));
  op_.adjointOfChannels(residuals, out.data());
  assign(out, dataPrecision_ * out);
  if (ridge_ > 0) assign(out, out + 2 * ridge_ * x - 2 * ridge_ * asBatch(y));
}

std::vector<float> NormalEquations::fitTo(std::span<const float> y) {
  const std::size_t pixels = bank_.shape().pixels();
  std::vector<float> x = smoothFit(op_, y);
  Buffer gradient(x.size());
  Buffer correction(pixels);
  dataGradient(asBatch(x), y, asBatch(gradient));
  for (std::size_t first = 0; first < x.size(); first += pixels) {
    const Batch plane(&x[first], pixels, 1);
    bank_.apply(plane.data(), responses_.data());
    bank_.scale(precisions_, responses_);
    bank_.addAdjoint(responses_.data(), &gradient[first]);
    solve({&gradient[first], pixels, 1}, asBatch(correction), {1});
    assign(plane, plane - asBatch(correction));
  }
  return x;
}

}  // namespace langevin::detail
