#pragma once

#include <optional>

#include "langevin/samplers/checkerboard_sweep.hpp"
#include "langevin/samplers/pixel_sweep.hpp"
#include "langevin/samplers/scheme.hpp"

namespace langevin::detail {

/// Over-relaxed pixel sweeps. Each pixel is reflected, x′ = 2c − x, about a guess c at its mean
/// given the others, and accepted by Metropolis. That is exact, since c does not depend on the
/// pixel itself. Reflections hardly change U, so every fourth sweep makes random moves, or under a
/// weak prior every second. That sweep first shifts the whole picture, which under a strong prior
/// single pixels could hardly do.
class Overrelaxed {
 public:
  static constexpr SchemeInfo info{.name = "overrelaxed", .needs = "pixels: it is for images only"};
  static Fields<Sampler> settings() { return {}; }

  Overrelaxed(const Sampler& /*sampler*/, const Traits& /*traits*/, Warnings& /*warnings*/) {}

  void prepare(const ImagePotential& potential) {
    model_.emplace(potential);
    if (model_->blur) byRows_.emplace(*model_);
  }

  void step(ImagePotential& /*potential*/, double /*tau*/, ConstBatch x, Batch next,
            RandomStream& random, StepParts& /*parts*/) {
    const bool isRandom = sweeps_++ % (model_->hasWeakPrior ? 2 : 4) == 0;
    const PixelMove move = isRandom ? PixelMove::Random : PixelMove::Reflection;
    if (!byRows_ && !byColours_) byColours_.emplace(*model_, x);
    if (isRandom) x = shifted(x, static_cast<float>(model_->drawShift(x, random)));
    if (byRows_) return moved_.count(x, byRows_->run(x, random, move).data(), next.data());
    byColours_->run(next, random, move);
    moved_.count(x, next.data(), next.data());
  }

  [[nodiscard]] double moveSize(double /*tau*/) const { return model_ ? model_->reach : 0; }
  [[nodiscard]] double acceptance() const { return moved_.share(); }

 private:
  ConstBatch shifted(ConstBatch x, float shift) {
    if (byColours_) byColours_->shift(shift);
    const Batch result = shifted_.like(x);
    for (std::size_t i = 0; i < x.size(); ++i) result.data()[i] = x.data()[i] + shift;
    return result;
  }

  std::optional<PixelModel> model_;
  std::optional<PixelSweep> byRows_;
  std::optional<CheckerboardSweep> byColours_;
  MovedPixels moved_;
  Scratch shifted_;
  std::int64_t sweeps_ = 0;
};

}  // namespace langevin::detail
