#pragma once

#include <memory>
#include <stdexcept>
#include <string>
#include <utility>

#include "langevin/samplers/engine.hpp"
#include "langevin/samplers/explicit.hpp"
#include "langevin/samplers/gibbs.hpp"
#include "langevin/samplers/grad_sub.hpp"
#include "langevin/samplers/implicit.hpp"
#include "langevin/samplers/kinetic.hpp"
#include "langevin/samplers/metropolis.hpp"
#include "langevin/samplers/myula.hpp"
#include "langevin/samplers/pmala.hpp"
#include "langevin/samplers/prox_sub.hpp"
#include "langevin/samplers/skrock.hpp"

namespace langevin::detail {

template <class... Scheme>
struct SchemeList {};

/// Every scheme. A new one is registered here and nowhere else in the core.
using Schemes = SchemeList<Explicit, Implicit, Myula, Metropolis, Gibbs, ProxSub, GradSub, Pmala,
                           Skrock, Kinetic>;

template <class Scheme, class P>
concept SamplesWithMemory = requires(Scheme& scheme, P& potential, ConstBatch x, Batch next,
                                     RandomStream& random, Memory& memory) {
  scheme.step(potential, 1.0, x, next, random, memory);
};

template <class Scheme, class P>
concept Samples = SamplesWithMemory<Scheme, P> ||
    requires(Scheme& scheme, P& potential, ConstBatch x, Batch next, RandomStream& random) {
  scheme.step(potential, 1.0, x, next, random);
};

template <class Scheme, class P>
class BoundScheme final : public Transition {
 public:
  BoundScheme(Scheme scheme, P potential)
      : scheme_(std::move(scheme)), potential_(std::move(potential)) {}

  void step(std::size_t batch, double tau, ConstBatch x, Batch next,
            RandomStream& random) override {
    if constexpr (requires { potential_.fault(); }) potential_.forgetFault();
    if constexpr (SamplesWithMemory<Scheme, P>) {
      if (batch == memories_.size()) memories_.emplace_back();
      scheme_.step(potential_, tau, x, next, random, memories_[batch]);
    } else {
      scheme_.step(potential_, tau, x, next, random);
    }
  }

  [[nodiscard]] std::optional<double> acceptance() const override {
    if constexpr (requires { scheme_.acceptance(); }) return scheme_.acceptance();
    return std::nullopt;
  }

  [[nodiscard]] double moveSize(double tau) const override {
    if constexpr (requires { Scheme::moveSize(tau); }) return Scheme::moveSize(tau);
    return spreadOf(tau);
  }

  void checkStart(std::span<const float> start) override {
    // Only a scheme that rejects ever asks for the value of U.
    if constexpr (requires { scheme_.acceptance(), potential_.checkStart(start); }) {
      potential_.checkStart(start);
    }
  }

  [[nodiscard]] std::string fault() const override {
    if constexpr (requires { potential_.fault(); }) return potential_.fault();
    return "";
  }

 private:
  Scheme scheme_;
  P potential_;
  std::vector<Memory> memories_;
};

template <class Scheme, class P>
bool canSample(const Traits& traits) {
  return Samples<Scheme, P> && (traits.lipschitz > 0 || !Scheme::info.needsLipschitz);
}

/// Lists the schemes that can sample P. `lack` says why the one that was asked for cannot.
template <class P, class... Scheme>
[[noreturn]] void refuseScheme(SchemeList<Scheme...> /*all*/, const Sampler& sampler,
                               const Traits& traits, const std::string& lack) {
  std::string names;
  const auto add = [&](std::string_view name, bool usable) {
    if (usable) names += (names.empty() ? "one of \"" : ", \"") + std::string(name) + '"';
  };
  (add(Scheme::info.name, canSample<Scheme, P>(traits)), ...);
  throw std::invalid_argument("sampler.scheme must be " + names + "; got \"" + sampler.scheme +
                              '"' + lack + (traits.misdeclared.empty() ? "." : ". ") +
                              traits.misdeclared);
}

template <class P>
std::unique_ptr<Transition> bindScheme(SchemeList<> /*left*/, P& /*potential*/,
                                       const Sampler& sampler, Traits& traits) {
  refuseScheme<P>(Schemes{}, sampler, traits, "");
}

/// Finds the scheme that `sampler` names, and moves `potential` into it.
template <class P, class Scheme, class... Rest>
std::unique_ptr<Transition> bindScheme(SchemeList<Scheme, Rest...> /*left*/, P& potential,
                                       const Sampler& sampler, Traits& traits) {
  if (sampler.scheme != Scheme::info.name) {
    return bindScheme(SchemeList<Rest...>{}, potential, sampler, traits);
  }
  if constexpr (Samples<Scheme, P>) {
    if (canSample<Scheme, P>(traits)) {
      checkSettings(Scheme::info, sampler);
      return std::make_unique<BoundScheme<Scheme, P>>(Scheme(sampler, traits, traits.warnings),
                                                      std::move(potential));
    }
  }
  refuseScheme<P>(Schemes{}, sampler, traits,
                  ", which needs a potential with " + std::string(Scheme::info.needs));
}

template <Potential P>
std::unique_ptr<Engine> makeEngine(P potential, const Sampler& sampler, const Start& start) {
  Traits traits = potential.traits();
  std::unique_ptr<Transition> transition = bindScheme(Schemes{}, potential, sampler, traits);
  return std::make_unique<Engine>(std::move(transition), sampler, std::move(traits), start);
}

}  // namespace langevin::detail
