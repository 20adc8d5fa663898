#pragma once

#include <cmath>
#include <string_view>

#include "langevin/moves/step_parts.hpp"
#include "langevin/potentials/concepts.hpp"
#include "langevin/random/noise.hpp"
#include "langevin/sampler.hpp"
#include "langevin/settings/setting.hpp"
#include "langevin/terms/domain.hpp"

// What the schemes share. A scheme is a class with
//
//   static constexpr SchemeInfo info;
//   static Fields<Sampler> settings();
//   a constructor (const Sampler&, const Traits&, Notes&);
//   void step(potential, tau, x, next, random, parts), constrained to the potentials that it can
//     sample; with a Memory& at the end, if each chain has more state than its point;
//   void prepare(potential), if it must inspect the potential first;
//   double acceptance(), if it is exact. It is 1 if it rejects nothing;
//   void endIteration() and std::int64_t tuningLength(), if it learns from all batches together;
//   double moveSize(step), if a step moves a chain by other than about √(2τ);
//   std::optional<CoordinateMove> finestMove(), if it moves each coordinate by its own scale;
//   std::int64_t divergences(), if it follows Hamiltonian paths;
//   std::string asRule(traits), if the language of typed rules can state its step.
namespace langevin::detail {

struct SchemeInfo {
  std::string_view name;
  Needs needs;
  /// The name that textbooks use, if that is another.
  std::string_view otherName{};
};

/// Extra state, such as a velocity, that a batch of chains keeps between steps. It starts as zeros.
using Memory = Scratch;

Field<Sampler> stepSetting();
/// The settings `step` and `halvedAfter`, followed by a scheme's own settings.
Fields<Sampler> stepSettings(Fields<Sampler> own = {});
/// The λ of a Moreau envelope.
Field<Sampler> smoothingSetting(std::string_view label, std::string_view automatic);

/// √(2τ), the standard deviation of one step's noise.
inline double spreadOf(double tau) { return std::sqrt(2 * tau); }

/// The lines of a typed rule that reflect x into the region, if there is one.
std::string reflectionAsRule(const Traits& traits);

/// "The step 3 is not below 2/L = 2: <consequence>."
void warnUnlessStepBelow(double tau, std::string_view limitName, double limit,
                         std::string_view consequence, Notes& notes);

}  // namespace langevin::detail
