#pragma once

#include <optional>

#include "langevin/moves/checkerboard_sweep.hpp"
#include "langevin/moves/pixel_sweep.hpp"
#include "langevin/moves/scheme.hpp"

namespace langevin::detail {

/// Metropolis-within-Gibbs: one iteration offers every pixel a Metropolis move under its
/// conditional law. Exact, with no step to choose, and it does not stall as
/// the image grows.
class Gibbs {
 public:
  static constexpr SchemeInfo info{.name = "gibbs", .needs = {Need::Pixels}};
  static Fields<Sampler> settings() { return {}; }

  Gibbs(const Sampler& /*sampler*/, const Traits& /*traits*/, Notes& /*notes*/) {}

  void prepare(const ImagePotential& potential) {
    const PixelModel model(potential);
    model.checkFor(info.name);
    if (model.channels == 1 && !model.nonQuadratic && model.curvatures.empty()) {
      byRows_.emplace(model);
    } else {
      byClasses_.emplace(model);
    }
  }

  void step(ImagePotential& /*potential*/, double /*tau*/, ConstBatch x, Batch next,
            RandomStream& random, StepParts& /*parts*/) {
    const ConstBatch moved = byRows_ ? byRows_->run(x, random, PixelMove::Random)
                                     : byClasses_->run(x, next, random, PixelMove::Random);
    moved_.count(x, moved.data(), next.data());
  }

  [[nodiscard]] double acceptance() const { return moved_.share(); }

 private:
  std::optional<PixelSweep> byRows_;
  std::optional<CheckerboardSweep> byClasses_;
  MovedPixels moved_;
};

}  // namespace langevin::detail
