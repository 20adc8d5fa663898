#pragma once

#include <optional>

#include "langevin/samplers/checkerboard_sweep.hpp"
#include "langevin/samplers/pixel_sweep.hpp"
#include "langevin/samplers/scheme.hpp"

namespace langevin::detail {

/// Over-relaxed pixel sweeps. Each pixel is reflected, x′ = 2c − x, about a guess c at its mean
/// given the others, and accepted by Metropolis. That is exact, since c does not depend on the
/// pixel itself. Reflections hardly change U, so every fourth sweep makes random moves.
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
    const PixelMove move = sweeps_++ % 4 == 0 ? PixelMove::Random : PixelMove::Reflection;
    if (byRows_) return moved_.count(x, byRows_->run(x, random, move).data(), next.data());
    if (!byColours_) byColours_.emplace(*model_, x);
    byColours_->run(next, random, move);
    moved_.count(x, next.data(), next.data());
  }

  [[nodiscard]] double acceptance() const { return moved_.share(); }

 private:
  std::optional<PixelModel> model_;
  std::optional<PixelSweep> byRows_;
  std::optional<CheckerboardSweep> byColours_;
  MovedPixels moved_;
  std::int64_t sweeps_ = 0;
};

}  // namespace langevin::detail
