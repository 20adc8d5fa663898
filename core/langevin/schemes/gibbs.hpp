#pragma once

#include <optional>

#include "langevin/moves/checkerboard_sweep.hpp"
#include "langevin/moves/pixel_sweep.hpp"
#include "langevin/moves/scheme.hpp"
#include "langevin/moves/slice_moves.hpp"

namespace langevin::detail {

/// The Gibbs sampler moves one coordinate at a time under its conditional law. It is exact, with no
/// step to choose. On the plane it draws x given y, and then y given x. On a picture it offers each
/// pixel a Metropolis move (Metropolis-within-Gibbs), which does not stall as the picture grows.
class Gibbs {
 public:
  static constexpr SchemeInfo info{.name = "gibbs", .needs = {Need::Coordinates}};
  static Fields<Sampler> settings() { return {}; }

  Gibbs(const Sampler& /*sampler*/, const Traits& traits, Notes& /*notes*/)
      : extent_(traits.extent) {}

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

  void step(HasValues auto& potential, double /*tau*/, ConstBatch x, Batch next,
            RandomStream& random, StepParts& parts) {
    const auto addChange = [&](ConstBatch from, ConstBatch to, std::span<double> totals) {
      potential.addChange(from, to, totals);
    };
    assign(next, x);
    for (std::size_t i = 0; i < x.dimension(); ++i) {
      slices_.draw(addChange, 20 * extent_, i, next, random);
      parts.note(i == 0 ? "new x" : "new y", next);
    }
  }

  /// A draw from the conditional law is never rejected.
  [[nodiscard]] double acceptance() const { return byRows_ || byClasses_ ? moved_.share() : 1; }

 private:
  double extent_;
  SliceMoves slices_;
  std::optional<PixelSweep> byRows_;
  std::optional<CheckerboardSweep> byClasses_;
  MovedPixels moved_;
};

}  // namespace langevin::detail
