#include "langevin/moves/checkerboard_sweep.hpp"

#include <algorithm>

#include "langevin/moves/pixel_reflections.hpp"

namespace langevin::detail {

/// Few enough for all of a group's arrays to stay in L1.
constexpr std::size_t pixelsPerGroup = 512;

template <class Use>
void CheckerboardSweep::forEachValue(std::size_t channels, Use use) const {
  const auto [width, height] = shape_;
  const std::size_t classes = classes_;
  for (std::size_t row = 0; row < channels * height; ++row) {
    for (std::size_t first = 0; first < classes; ++first) {
      std::size_t place =
          row / height * present_.size() + placeOf(margin_ + row % height * stride_ + first);
      for (std::size_t i = row * width + first; i < (row + 1) * width; i += classes)
        use(place++, i);
    }
  }
}

CheckerboardSweep::CheckerboardSweep(const PixelModel& model)
    : prior_(model.prior),
      shape_(model.shape),
      channels_(model.channels),
      classes_(prior_.grid().kind == TotalVariation::Isotropic ? 3 : 2),
      // One short of a multiple of the classes, and longer than a row.
      stride_((shape_.width + 1) / classes_ * classes_ + classes_ - 1),
      margin_(stride_ + 1),
      end_(margin_ + shape_.height * stride_),
      length_((end_ + margin_) / classes_ + 1),
      present_(classes_ * length_),
      reaches_(present_.size()),
      curvatures_(pixelsPerGroup, static_cast<float>(model.curvature)),
      isUniform_(model.curvatures.empty()),
      reflections_(pixelsPerGroup),
      otherChannels_(4 * pixelsPerGroup),
      extraCosts_(model) {
  if (!isUniform_) scatter(model.curvatures, curvatures_);
  forEachValue(1, [&](std::size_t place, std::size_t pixel) {
    present_[place] = 1;
    reaches_[place] = model.reachOf(pixel);
  });
  setLinearTerm(model.quadratic.linearTerm());
  if (!model.nonQuadratic) return;
  const std::vector<double>& y = model.nonQuadratic->scaledObserved();
  scatter(Buffer(y.begin(), y.end()), scaledObserved_);
  scatter(model.gains, gains_);
}

void CheckerboardSweep::scatter(std::span<const float> planes, Buffer& cells) const {
  const std::size_t channels = planes.size() / shape_.pixels();
  cells.resize(std::max(cells.size(), channels * present_.size()));
  forEachValue(channels, [out = cells.data(), in = planes.data()](
                             std::size_t place, std::size_t i) { out[place] = in[i]; });
}

void CheckerboardSweep::gather(Batch planes) const {
  const auto [width, height] = shape_;
  if (classes_ > 2) {
    return forEachValue(channels_, [out = planes.data(), in = values_.data()](
                                       std::size_t place, std::size_t i) { out[i] = in[place]; });
  }
  for (std::size_t row = 0; row < channels_ * height; ++row) {
    const float* cells = &values_[row / height * present_.size()];
    const std::size_t cell = margin_ + row % height * stride_;
    interleave(cells + placeOf(cell), cells + placeOf(cell + 1),
               {planes.data() + row * width, width});
  }
}

void CheckerboardSweep::shift(std::size_t channel, float amount) {
  if (values_.empty()) return;
  const Batch values(&values_[channel * present_.size()], present_.size(), 1);
  assign(values, values + amount * asBatch(present_));
}

void CheckerboardSweep::moveGroupAt(std::size_t cell, std::size_t channel, RandomStream& random,
                                    PixelMove move) {
  float* const values = &values_[channel * present_.size()];
  const std::size_t place = placeOf(cell);
  PixelGroup group{.kind = prior_.grid().kind,
                   .weight = static_cast<float>(prior_.weight()),
                   .count = std::min(pixelsPerGroup, (end_ - cell + classes_ - 1) / classes_),
                   .values = values + place,
                   .belowLeft = values + placeOf(cell + stride_ - 1),
                   .aboveRight = values + placeOf(cell - stride_ + 1),
                   .curvature = &curvatures_[isUniform_ ? 0 : place],
                   .offset = &offsets_[channel * present_.size() + place]};
  const std::array sides{cell - 1, cell + 1, cell - stride_, cell + stride_};
  for (std::size_t side = 0; side < sides.size(); ++side) {
    group.near[side] = values + placeOf(sides[side]);
    group.present[side] = &present_[placeOf(sides[side])];
  }
  if (channels_ > 1) {
    const auto distanceTo = [&](std::size_t later) {
      return &values_[(channel + later) % channels_ * present_.size()] - values;
    };
    addOtherChannels(group, {distanceTo(1), distanceTo(2)}, otherChannels_.data());
  }
  PixelProposals proposals;
  if (move == PixelMove::Random) {
    const auto [moves, allowances] = random.proposals(group.count);
    proposals = {&reaches_[place], moves, allowances};
  } else {
    findReflections(group, reflections_.data());
    proposals = {&present_[place], reflections_.data(), random.exponentials(group.count).data()};
  }
  ExtraPixelCosts::Data data{};
  if (!gains_.empty()) data = {&gains_[place], &scaledObserved_[channel * present_.size() + place]};
  movePixels(group, extraCosts_.charge(group, proposals, data), values + place);
}

ConstBatch CheckerboardSweep::run(ConstBatch x, Batch next, RandomStream& random, PixelMove move) {
  if (values_.empty()) scatter(x, values_);
  extraCosts_.beginSweep(move, random);
  for (std::size_t first = margin_; first < margin_ + classes_; ++first) {
    for (std::size_t cell = first; cell < end_; cell += classes_ * pixelsPerGroup) {
      for (std::size_t channel = 0; channel < channels_; ++channel)
        moveGroupAt(cell, channel, random, move);
    }
  }
  gather(next);
  return next;
}

}  // namespace langevin::detail
