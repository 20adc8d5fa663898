#include "langevin/moves/checkerboard_sweep.hpp"

#include <array>

#include "langevin/moves/pixel_reflections.hpp"

namespace langevin::detail {

/// Few enough for all of a group's arrays to stay in L1.
constexpr std::size_t pixelsPerGroup = 512;

CheckerboardSweep::CheckerboardSweep(const PixelModel& model)
    : ClassSweep(model.prior.bank(), pixelsPerGroup),
      prior_(*model.totalVariation),
      curvatures_(pixelsPerGroup, static_cast<float>(model.curvature)),
      isUniform_(model.curvatures.empty()),
      reflections_(pixelsPerGroup),
      otherChannels_(4 * pixelsPerGroup),
      extraCosts_(model) {
  if (!isUniform_) scatter(model.curvatures, curvatures_);
  Buffer reaches(model.shape.pixels());
  for (std::size_t pixel = 0; pixel < reaches.size(); ++pixel)
    reaches[pixel] = model.reachOf(pixel);
  scatter(reaches, reaches_);
  setLinearTerm(model.quadratic.linearTerm());
  if (!model.nonQuadratic) return;
  const std::vector<double>& y = model.nonQuadratic->scaledObserved();
  scatter(Buffer(y.begin(), y.end()), scaledObserved_);
  scatter(model.gains, gains_);
}

void CheckerboardSweep::moveGroup(Group cells, RandomStream& random, PixelMove move) {
  const std::size_t cell = cells.cell;
  const std::size_t channel = cells.channel;
  float* const values = valuesOf(channel);
  const std::size_t place = placeOf(cell);
  PixelGroup group{.kind = prior_.grid().kind,
                   .weight = static_cast<float>(prior_.weight()),
                   .count = cells.count,
                   .values = values + place,
                   .belowLeft = values + placeOf(cell + stride() - 1),
                   .aboveRight = values + placeOf(cell - stride() + 1),
                   .curvature = &curvatures_[isUniform_ ? 0 : place],
                   .offset = offsetsOf(channel) + place};
  const std::array sides{cell - 1, cell + 1, cell - stride(), cell + stride()};
  for (std::size_t side = 0; side < sides.size(); ++side) {
    group.near[side] = values + placeOf(sides[side]);
    group.present[side] = present() + placeOf(sides[side]);
  }
  if (const std::size_t channels = prior_.grid().channels; channels > 1) {
    const auto distanceTo = [&](std::size_t later) {
      return valuesOf((channel + later) % channels) - values;
    };
    addOtherChannels(group, {distanceTo(1), distanceTo(2)}, otherChannels_.data());
  }

  PixelProposals proposals;
  if (move == PixelMove::Random) {
    const auto [moves, allowances] = random.proposals(group.count);
    proposals = {&reaches_[place], moves, allowances};
  } else {
    findReflections(group, reflections_.data());
    proposals = {present() + place, reflections_.data(), random.exponentials(group.count).data()};
  }
  ExtraPixelCosts::Data data{};
  if (!gains_.empty()) data = {&gains_[place], &scaledObserved_[channel * places() + place]};
  movePixels(group, extraCosts_.charge(group, proposals, data), values + place);
}

}  // namespace langevin::detail
