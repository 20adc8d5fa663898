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

  void prepare(const ImagePotential& potential) { sweep_.emplace(PixelModel(potential)); }

  void step(ImagePotential& /*potential*/, double /*tau*/, ConstBatch x, Batch next,
            RandomStream& random, StepParts& /*parts*/) {
    moved_.count(x, sweep_->run(x, random, PixelMove::Random).data(), next.data());
  }

  [[nodiscard]] double acceptance() const { return moved_.share(); }

 private:
  std::optional<PixelSweep> sweep_;
  MovedPixels moved_;
};

}  // namespace langevin::detail
