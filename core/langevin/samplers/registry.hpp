#pragma once

#include <functional>
#include <memory>
#include <stdexcept>
#include <string>
#include <utility>

#include "langevin/samplers/auto.hpp"
#include "langevin/samplers/engine.hpp"
#include "langevin/samplers/explicit.hpp"
#include "langevin/samplers/gibbs.hpp"
#include "langevin/samplers/grad_sub.hpp"
#include "langevin/samplers/hmc.hpp"
#include "langevin/samplers/implicit.hpp"
#include "langevin/samplers/kinetic.hpp"
#include "langevin/samplers/metropolis.hpp"
#include "langevin/samplers/myula.hpp"
#include "langevin/samplers/overrelaxed.hpp"
#include "langevin/samplers/pmala.hpp"
#include "langevin/samplers/primal_dual.hpp"
#include "langevin/samplers/prox_sub.hpp"
#include "langevin/samplers/skrock.hpp"
#include "langevin/support/type_list.hpp"

namespace langevin::detail {

/// Every scheme. A new one is registered here and nowhere else in the core.
using Schemes = TypeList<Explicit, Implicit, Myula, Metropolis, Gibbs, ProxSub, GradSub, Pmala,
                         Skrock, Kinetic, Hmc, PrimalDual, Overrelaxed, Auto>;

template <class Scheme, class P>
concept SamplesWithMemory = requires(Scheme& scheme, P& potential, ConstBatch x, Batch next,
                                     RandomStream& random, StepParts& parts, Memory& memory) {
  scheme.step(potential, 1.0, x, next, random, parts, memory);
};

template <class Scheme, class P>
concept Samples = SamplesWithMemory<Scheme, P> ||
    requires(Scheme& scheme, P& potential, ConstBatch x, Batch next, RandomStream& random,
             StepParts& parts) {
  scheme.step(potential, 1.0, x, next, random, parts);
};

template <class Scheme, class P>
class BoundScheme final : public Transition {
 public:
  BoundScheme(const Sampler& sampler, Traits& traits, P&& potential)
      : scheme_(sampler, traits, traits.notes), potential_(std::move(potential)) {
    if constexpr (requires { scheme_.prepare(potential_); }) scheme_.prepare(potential_);
  }

  void step(std::size_t batch, double tau, ConstBatch x, Batch next, RandomStream& random,
            StepParts& parts) override {
    if constexpr (requires { potential_.fault(); }) potential_.forgetFault();
    if constexpr (SamplesWithMemory<Scheme, P>) {
      if (batch == memories_.size()) memories_.emplace_back();
      scheme_.step(potential_, tau, x, next, random, parts, memories_[batch]);
    } else {
      scheme_.step(potential_, tau, x, next, random, parts);
    }
  }

  void endIteration() override {
    if constexpr (requires { scheme_.endIteration(); }) scheme_.endIteration();
  }

  [[nodiscard]] std::int64_t tuningLength() const override {
    if constexpr (requires { scheme_.tuningLength(); }) return scheme_.tuningLength();
    return 0;
  }

  [[nodiscard]] std::optional<double> acceptance() const override {
    if constexpr (requires { scheme_.acceptance(); }) return scheme_.acceptance();
    return std::nullopt;
  }

  [[nodiscard]] double moveSize(double tau) const override {
    if constexpr (requires { scheme_.moveSize(tau); }) return scheme_.moveSize(tau);
    return spreadOf(tau);
  }

  [[nodiscard]] std::optional<CoordinateMove> finestMove() const override {
    if constexpr (requires { scheme_.finestMove(); }) return scheme_.finestMove();
    return std::nullopt;
  }

  [[nodiscard]] std::int64_t divergences() const override {
    if constexpr (requires { scheme_.divergences(); }) return scheme_.divergences();
    return 0;
  }

  void checkStart(std::span<const float> start) override {
    // Only a scheme that rejects ever asks for the value of U.
    if constexpr (requires { scheme_.acceptance(), potential_.checkStart(start); }) {
      potential_.checkStart(start);
    }
  }

  std::optional<Fault> faultAt(ConstBatch x) override {
    if constexpr (requires { potential_.faultAt(x, true); })
      return potential_.faultAt(x, acceptance().has_value());
    return std::nullopt;
  }

  [[nodiscard]] std::optional<Fault> fault() const override {
    if constexpr (requires { potential_.fault(); }) return potential_.fault();
    return std::nullopt;
  }

 private:
  Scheme scheme_;
  P potential_;
  std::vector<Memory> memories_;
};

/// Those of all schemes, each once.
Fields<Sampler> samplerSettings();
/// Refuses a sampler that lacks one of its scheme's settings, or has a wrong or a foreign one.
void checkSettings(const Sampler& sampler);

template <class Scheme, class P>
[[gnu::cold, gnu::noinline]] std::unique_ptr<Transition> bindScheme(P& potential,
                                                                    const Sampler& sampler,
                                                                    Traits& traits) {
  checkSettings(sampler);
  return std::make_unique<BoundScheme<Scheme, P>>(sampler, traits, std::move(potential));
}

/// A scheme as one kind of potential sees it.
struct SchemeOffer {
  SchemeInfo info;
  /// Empty if it cannot sample the potential.
  std::function<std::unique_ptr<Transition>(Traits&)> bind;
};

/// Refuses a sampler whose scheme is not among those that can be bound.
std::unique_ptr<Engine> makeEngine(std::span<const SchemeOffer> offers, const Sampler& sampler,
                                   Traits traits, const Start& start);

template <Potential P>
[[gnu::cold, gnu::noinline]] std::unique_ptr<Engine> makeEngine(P potential, const Sampler& sampler,
                                                                const Start& start) {
  using Bind = std::unique_ptr<Transition> (*)(P&, const Sampler&, Traits&);
  std::vector<SchemeOffer> offers;
  const auto offer = [&](const SchemeInfo& info, Bind bind) {
    offers.push_back({info, {}});
    if (bind)
      offers.back().bind = [&, bind](Traits& traits) { return bind(potential, sampler, traits); };
  };
  Schemes::forEach([&]<class Scheme>() {
    if constexpr (Samples<Scheme, P>) {
      offer(Scheme::info, bindScheme<Scheme, P>);
    } else {
      offer(Scheme::info, nullptr);
    }
  });
  return makeEngine(offers, sampler, potential.traits(), start);
}

}  // namespace langevin::detail
