#pragma once

#include <optional>

#include "langevin/moves/scheme.hpp"
#include "langevin/moves/sweep_cycle.hpp"

namespace langevin::detail {

/// Over-relaxed pixel sweeps. Each pixel is reflected, x′ = 2c − x, about a guess c at its mean
/// given the others, and accepted by Metropolis. That is exact, since c does not depend on the
/// pixel itself.
class Overrelaxed {
 public:
  static constexpr SchemeInfo info{.name = "overrelaxed", .needs = {Need::Quadratic, Need::Pixels}};
  static Fields<Sampler> settings() { return {}; }

  Overrelaxed(const Sampler& /*sampler*/, const Traits& /*traits*/, Notes& /*notes*/) {}

  void prepare(const ImagePotential& potential) {
    PixelModel(potential).checkFor(info.name);
    sweeps_.emplace(potential);
  }

  void step(ImagePotential& /*potential*/, double /*tau*/, ConstBatch x, Batch next,
            RandomStream& random, StepParts& parts) {
    sweeps_->step(x, next, random, parts);
  }

  [[nodiscard]] double moveSize(double /*tau*/) const { return sweeps_->moveSize(); }
  [[nodiscard]] double acceptance() const { return sweeps_->acceptance(); }

 private:
  std::optional<SweepCycle> sweeps_;
};

}  // namespace langevin::detail
