#include "langevin/moves/auxiliary_picture.hpp"

#include <cmath>

#include "langevin/random/noise.hpp"

namespace langevin::detail {

AuxiliaryPicture::AuxiliaryPicture(const PixelModel& model)
    : quadratic_(model.quadratic),
      op_(*quadratic_.coupling()),
      excess_(model.curvatures),
      observedSide_(op_.output().pixels()),
      unknownSide_(excess_.size()) {
  for (float& excess : excess_) {
    excess -= static_cast<float>(quadratic_.diagonal());
    spreads_.push_back(excess > 0 ? 1 / std::sqrt(excess) : 0);
  }
}

/// One Gibbs round that keeps d's law: u ~ N(Ad/σ, I), and then d ~ N(E⁻¹Aᵀu/σ, E⁻¹), for the
/// excess E.
void AuxiliaryPicture::redraw(Batch gap, RandomStream& random) {
  const double gain = std::sqrt(quadratic_.precision());
  const Batch u = asBatch(observedSide_);
  op_.apply(gap.data(), u.data());
  assign(u, gain * u + normal(random));
  op_.adjoint(u.data(), gap.data());
  multiply(spreads_, gap.data(), gap.data());
  assign(gap, gain * gap + normal(random));
  multiply(spreads_, gap.data(), gap.data());
}

ConstBatch AuxiliaryPicture::linearTermFor(ConstBatch x, ConstBatch shifted, PixelMove move,
                                           RandomStream& random) {
  if (z_.isBlank()) assign(z_.like(x), x);
  const std::size_t pixels = excess_.size();
  const Batch normalOfZ = asBatch(unknownSide_);
  for (std::size_t first = 0; first < x.size(); first += pixels) {
    const auto channelOf = [&](auto all) { return BasicBatch(all.data() + first, pixels, 1); };
    const Batch z = channelOf(z_.like(x));
    if (move == PixelMove::Random) {
      assign(z, z - channelOf(x));
      redraw(z, random);
      assign(z, channelOf(shifted) + z);
    } else {
      assign(z, 2 * channelOf(x) - z);
    }
    const Batch linearTerm = channelOf(linearTerm_.like(x));
    multiply(excess_, z.data(), linearTerm.data());
    op_.applyNormal(z.data(), normalOfZ.data());
    assign(linearTerm, channelOf(asBatch(quadratic_.linearTerm())) + linearTerm -
                           quadratic_.precision() * normalOfZ);
  }
  return linearTerm_.like(x);
}

}  // namespace langevin::detail
