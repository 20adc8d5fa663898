#pragma once

#include <optional>

#include "langevin/samplers/pixel_sweep.hpp"
#include "langevin/samplers/scheme.hpp"

namespace langevin::detail {

/// Metropolis-within-Gibbs: one iteration offers every pixel a Metropolis move under its
/// conditional law. Exact for every image model, with no step to choose, and it does not stall as
/// the image grows.
class Gibbs {
 public:
  static constexpr SchemeInfo info{.name = "gibbs", .needs = "pixels: it is for images only"};
  static Fields<Sampler> settings() { return {}; }

  Gibbs(const Sampler& /*sampler*/, const Traits& /*traits*/, Warnings& /*warnings*/) {}

  void prepare(const ImagePotential& potential) { sweep_.emplace(potential); }

  void step(ImagePotential& /*potential*/, double /*tau*/, ConstBatch x, Batch next,
            RandomStream& random, StepParts& /*parts*/) {
    sweep_->run(x, next, random);
  }

  [[nodiscard]] double acceptance() const { return sweep_->acceptance(); }

 private:
  std::optional<PixelSweep> sweep_;
};

}  // namespace langevin::detail
