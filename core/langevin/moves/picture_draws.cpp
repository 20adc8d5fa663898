#include "langevin/moves/picture_draws.hpp"

#include <cmath>

#include "langevin/random/gamma.hpp"
#include "langevin/random/inverse_gaussian.hpp"
#include "langevin/random/noise.hpp"

namespace langevin::detail {

PictureDraws::PictureDraws(const ImagePotential& potential)
    : op_(potential.data().op()),
      prior_(potential.prior()),
      fit_(potential.fit()),
      moveSize_(potential.data().resolution()),
      equations_(potential),
      origin_(equations_.fitTo(fit_.y)),
      originResiduals_(fit_.y.size()) {
  op_.applyToChannels(origin_, originResiduals_.data());
  assign(asBatch(originResiduals_), asBatch(fit_.y) - asBatch(originResiduals_));
}

Buffer PictureDraws::drawPrecisions(ConstBatch x, RandomStream& random) {
  const Buffer& lengths = prior_.lengthsAt(x);
  const double weight = prior_.weight();
  // The log penalty is a Laplace law whose rate, given the length t, is Gamma(α, α/weight + t).
  std::vector<double> rates(lengths.size(), weight);
  if (!prior_.info().isLaplace) {
    rates = drawGammas(prior_.alpha(), lengths.size(), random);
    for (std::size_t i = 0; i < rates.size(); ++i) rates[i] /= prior_.alpha() / weight + lengths[i];
  }
  std::vector<double> scaled(lengths.size());
  for (std::size_t i = 0; i < scaled.size(); ++i) scaled[i] = rates[i] * lengths[i];
  const std::vector<double> draws = drawInverseGaussians(scaled, random);
  Buffer precisions(lengths.size());
  for (std::size_t i = 0; i < precisions.size(); ++i) {
    // At a length of 0, as beyond the border or in a flat start, the law has no mean.
    precisions[i] = static_cast<float>(rates[i] * rates[i] * (lengths[i] > 0 ? draws[i] : 1));
  }
  return precisions;
}

void PictureDraws::drawRightSide(ConstBatch d, std::size_t channel, RandomStream& random, Batch z) {
  const auto channelOf = [&](const auto& all, std::size_t size) {
    return ConstBatch(&all[channel * size], size, 1);
  };
  const ConstBatch origin = channelOf(origin_, d.size());
  const double gain = 1 / fit_.noise;

  Buffer observedSide(op_.output().pixels());
  const Batch v = asBatch(observedSide);
  op_.apply(d.data(), v.data());
  assign(v, gain * gain * v + gain * gain * channelOf(originResiduals_, v.size()) +
                gain * normal(random));
  op_.adjoint(v.data(), z.data());

  const FilterBank& bank = prior_.bank();
  Buffer scratch(d.size());
  Buffer responses(bank.responses());
  assign(asBatch(scratch), d - origin);
  bank.apply(scratch.data(), responses.data());
  bank.scale(roots_, responses);
  assign(asBatch(responses), asBatch(responses) + normal(random));
  bank.scale(roots_, responses);
  bank.clearWhereUnfit(responses.data());
  bank.addAdjoint(responses.data(), z.data());

  if (fit_.ridge == 0) return;
  const double precision = 2 * fit_.ridge;
  assign(z, z + precision * asBatch(scratch) + precision * channelOf(fit_.y, d.size()) +
                std::sqrt(precision) * normal(random));
}

void PictureDraws::step(ConstBatch x, Batch next, RandomStream& random, StepParts& /*parts*/) {
  equations_.setPrecisions(drawPrecisions(x, random));
  roots_ = equations_.precisions();
  for (float& value : roots_) value = std::sqrt(value);

  const std::size_t pixels = op_.input().pixels();
  for (std::size_t first = 0; first < x.size(); first += pixels) {
    const ConstBatch from(x.data() + first, pixels, 1);
    const Batch d = room_[0].like(from);
    const Batch z = room_[1].like(from);
    const Batch u = room_[2].like(from);
    const Batch residual = room_[3].like(from);
    assign(d, from - ConstBatch(&origin_[first], pixels, 1));
    drawRightSide(d, first / pixels, random, z);

    // Given z, the proposal u − d is a reflection, since u depends on z alone. It changes the
    // energy by the residual times the move, and an exact solve would always be accepted.
    equations_.solve(z, u, {0.05});
    equations_.multiply(u, residual);
    assign(residual, residual - z);
    const Batch move = u;
    assign(move, u - 2 * d);
    const bool isAccepted = innerProduct(residual, move) < random.exponentials(1)[0];
    assign(Batch(next.data() + first, pixels, 1), from);
    if (isAccepted) assign(Batch(next.data() + first, pixels, 1), from + move);
    ++proposed_;
    accepted_ += isAccepted ? 1 : 0;
  }
}

}  // namespace langevin::detail
