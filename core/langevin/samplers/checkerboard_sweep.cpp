#include "langevin/samplers/checkerboard_sweep.hpp"

#include <algorithm>

#include "langevin/samplers/pixel_reflections.hpp"

namespace langevin::detail {

/// Few enough for all of a group's arrays to stay in L1.
constexpr std::size_t pixelsPerGroup = 512;

template <class Use>
void CheckerboardSweep::forEachPixel(Use use) const {
  const auto [width, height] = shape_;
  const std::size_t colours = colours_;
  for (std::size_t row = 0; row < height; ++row) {
    for (std::size_t first = 0; first < colours; ++first) {
      std::size_t place = placeOf(margin_ + row * stride_ + first);
      for (std::size_t pixel = row * width + first; pixel < (row + 1) * width; pixel += colours)
        use(place++, pixel);
    }
  }
}

CheckerboardSweep::CheckerboardSweep(const PixelModel& model, ConstBatch start)
    : blank_(model.blankGroup()),
      shape_(model.shape),
      colours_(blank_.kind == TotalVariation::Isotropic ? 3 : 2),
      // One short of a multiple of the colours, and longer than a row.
      stride_((shape_.width + 1) / colours_ * colours_ + colours_ - 1),
      margin_(stride_ + 1),
      length_((2 * margin_ + shape_.height * stride_) / colours_ + 1),
      values_(colours_ * length_),
      offsets_(values_.size()),
      present_(values_.size()),
      reaches_(values_.size()),
      reflections_(pixelsPerGroup) {
  forEachPixel([&](std::size_t place, std::size_t pixel) {
    values_[place] = start.data()[pixel];
    offsets_[place] = model.loss.pull()[pixel];
    present_[place] = 1;
    reaches_[place] = model.reach;
  });
}

void CheckerboardSweep::shift(float amount) {
  const Batch values(values_.data(), values_.size(), 1);
  assign(values, values + amount * ConstBatch(present_.data(), present_.size(), 1));
}

void CheckerboardSweep::run(Batch next, RandomStream& random, PixelMove move) {
  const std::size_t end = margin_ + shape_.height * stride_;
  PixelGroup group = blank_;
  for (std::size_t colour = 0; colour < colours_; ++colour) {
    for (std::size_t cell = margin_ + colour; cell < end; cell += colours_ * pixelsPerGroup) {
      const std::size_t place = placeOf(cell);
      const std::array sides{cell - 1, cell + 1, cell - stride_, cell + stride_};
      for (std::size_t side = 0; side < sides.size(); ++side) {
        group.near[side] = &values_[placeOf(sides[side])];
        group.present[side] = &present_[placeOf(sides[side])];
      }
      group.belowLeft = &values_[placeOf(cell + stride_ - 1)];
      group.aboveRight = &values_[placeOf(cell - stride_ + 1)];
      group.count = std::min(pixelsPerGroup, (end - cell + colours_ - 1) / colours_);
      group.values = &values_[place];
      group.offset = &offsets_[place];
      if (move == PixelMove::Random) {
        const auto [moves, allowances] = random.proposals(group.count);
        movePixels(group, {&reaches_[place], moves, allowances}, &values_[place]);
      } else {
        findReflections(group, reflections_.data());
        const float* allowances = random.exponentials(group.count).data();
        movePixels(group, {&present_[place], reflections_.data(), allowances}, &values_[place]);
      }
    }
  }
  const auto [width, height] = shape_;
  if (colours_ == 2) {
    for (std::size_t row = 0; row < height; ++row) {
      const std::size_t cell = margin_ + row * stride_;
      interleave(&values_[placeOf(cell)], &values_[placeOf(cell + 1)],
                 {next.data() + row * width, width});
    }
    return;
  }
  forEachPixel([out = next.data(), in = values_.data()](std::size_t place, std::size_t pixel) {
    out[pixel] = in[place];
  });
}

}  // namespace langevin::detail
