#pragma once

#include "langevin/formulas/rule_runner.hpp"
#include "langevin/moves/rule_calls.hpp"
#include "langevin/moves/scheme.hpp"

namespace langevin::detail {

/// A step that the user has typed. docs/rules.md describes its language.
class Rule {
 public:
  static constexpr SchemeInfo info{.name = "rule", .needs = {Need::Plane}};
  static Fields<Sampler> settings() {
    return {stepSetting(),
            textField<&Sampler::rule>({.name = "rule", .label = "Rule", .required = true})};
  }

  Rule(const Sampler& sampler, Traits& traits, Notes& notes)
      : Rule(*sampler.rule, compileRule(*sampler.rule, *sampler.step, traits.parameters), traits,
             notes) {}

  /// A rule may use its step in any way.
  static double moveSize(double /*tau*/) { return 0; }

  template <HasValues P>
  void step(P& potential, double /*tau*/, ConstBatch x, Batch next, RandomStream& random,
            StepParts& parts, Memory& memory) {
    RuleRunner& runner = memory.isBlank() ? first_ : later_;
    float* kept = memory.like({x.data(), keptValues_ * x.dimension(), x.chains()}).data();
    const RuleCalls<P> calls{potential, random, kept};
    runner.run(x, std::cref(calls));

    std::copy_n(runner.output(0, x).data(), x.size(), next.data());
    for (std::size_t i = 0; i < keptValues_; ++i)
      std::copy_n(runner.output(1 + i, x).data(), x.size(), kept + i * x.size());
    for (std::size_t i = 0; parts.isWanted() && i < runner.points().size(); ++i) {
      const auto& [name, isVector] = runner.points()[i];
      const ConstBatch value = runner.output(1 + keptValues_ + i, x);
      if (isVector) {
        parts.noteVector(name, value);
      } else {
        parts.note(name, value);
      }
    }
  }

  [[nodiscard]] std::string asRule(const Traits& /*traits*/) const { return text_; }

 private:
  Rule(std::string text, const CompiledRule& rule, Traits& traits, Notes& notes)
      : text_(std::move(text)),
        keptValues_(rule.keptValues),
        first_(rule.first),
        later_(rule.later) {
    for (const auto& [need, use] :
         {std::pair(Need::Prox, rule.prox), std::pair(Need::Projection, rule.projection)}) {
      if (const UnmetNeed* unmet = traits.firstUnmet({need}); unmet && use)
        throw inRule(FormulaError(*use, "this target has no prox. " + unmet->reason), text_);
    }
    if (!rule.movesX()) {
      notes.push_back({NoteKind::Stalled,
                       "The rule never changes x, so the chains stay where they are. End it with a "
                       "line such as x = z."});
    }
    if (traits.causeOfDivergence.empty()) {
      traits.causeOfDivergence =
          "The rule made x huge or undefined. Try a smaller step, and look for a wrong sign, a "
          "division by 0, or a root or logarithm of a negative number.";
    }
  }

  std::string text_;
  std::size_t keptValues_;
  RuleRunner first_;
  RuleRunner later_;
};

}  // namespace langevin::detail
