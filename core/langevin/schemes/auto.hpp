#pragma once

#include <memory>

#include "langevin/moves/mixture_draws.hpp"
#include "langevin/moves/picture_draws.hpp"
#include "langevin/moves/scheme.hpp"
#include "langevin/moves/sweep_cycle.hpp"
#include "langevin/moves/tuned_hmc.hpp"

namespace langevin::detail {

/// An exact scheme with nothing to choose. It takes the fastest method whose structure the
/// potential has. Its bits may change between releases.
class Auto {
 public:
  static constexpr SchemeInfo info{.name = "auto", .needs = {Need::Subgradient, Need::Value}};
  static Fields<Sampler> settings() { return {}; }

  Auto(const Sampler& /*sampler*/, const Traits& traits, Notes& /*notes*/) : traits_(traits) {}

  template <class P>
  void prepare(P& potential) {
    consider<PictureDraws>(potential);
    consider<SweepCycle>(potential);
    consider<MixtureDraws>(potential);
    if (!method_) method_ = std::make_unique<TunedHmc<P>>(potential, traits_);
  }

  template <class P>
  requires HasSubgradient<P> && HasChange<P>
  void step(P& /*potential*/, double /*tau*/, ConstBatch x, Batch next, RandomStream& random,
            StepParts& parts) {
    method_->step(x, next, random, parts);
  }

  void endIteration() { method_->endIteration(); }
  [[nodiscard]] double acceptance() const { return method_->acceptance(); }
  [[nodiscard]] std::int64_t tuningLength() const { return method_->tuningLength(); }
  [[nodiscard]] double moveSize(double /*tau*/) const { return method_->moveSize(); }
  [[nodiscard]] std::optional<CoordinateMove> finestMove() const { return method_->finestMove(); }
  [[nodiscard]] std::int64_t divergences() const { return method_->divergences(); }

 private:
  /// Takes this method if it applies and no earlier one did.
  template <class Method>
  void consider(const auto& potential) {
    if constexpr (requires { Method::appliesTo(potential); }) {
      if (!method_ && Method::appliesTo(potential)) method_ = std::make_unique<Method>(potential);
    }
  }

  Traits traits_;
  std::unique_ptr<ExactMove> method_;
};

}  // namespace langevin::detail
