#pragma once

#include <utility>

#include "langevin/moves/scheme.hpp"
#include "langevin/runs/engine.hpp"

namespace langevin::detail {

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

/// Joins a scheme to a potential, with defaults for the optional members of both.
template <class Scheme, class P>
class BoundScheme final : public Transition {
 public:
  BoundScheme(const Sampler& sampler, Traits& traits, P&& potential)
      : scheme_(sampler, traits, traits.notes), potential_(std::move(potential)) {
    if constexpr (requires { scheme_.prepare(potential_); }) scheme_.prepare(potential_);
  }

  void step(double tau, ConstBatch x, Batch next, RandomStream& random, StepParts& parts,
            Scratch& memory) override {
    if constexpr (requires { potential_.fault(); }) potential_.forgetFault();
    if constexpr (SamplesWithMemory<Scheme, P>) {
      scheme_.step(potential_, tau, x, next, random, parts, memory);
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

  void moveInside(Batch x) override {
    if constexpr (requires { potential_.moveInside(x); }) potential_.moveInside(x);
  }

  [[nodiscard]] std::optional<std::string> asRule(const Traits& traits) const override {
    if constexpr (HasValues<P> && requires { scheme_.asRule(traits); })
      return scheme_.asRule(traits);
    return std::nullopt;
  }

  std::optional<Note> noteOnSample(ConstBatch x) override {
    // The bias of an unadjusted scheme would be blamed on the model.
    if constexpr (requires { scheme_.acceptance(), potential_.noteOnSample(x); })
      return potential_.noteOnSample(x);
    return std::nullopt;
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
};

}  // namespace langevin::detail
