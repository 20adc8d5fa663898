#pragma once

#include <string>
#include <string_view>

namespace langevin {

/// What a warning is about. A later release may add kinds at the end.
enum class NoteKind {
  /// The potential breaks an assumption of the theory.
  Theory,
  /// The step is beyond the scheme's limit, or long enough to widen the intervals.
  Step,
  /// The values are so large that rounding distorts the result.
  Rounding,
  /// Some samples come from before the scheme had tuned itself.
  Tuning,
  /// Hardly any proposal is accepted.
  Stalled,
  /// The chains have not settled into their target.
  Unmixed,
  /// There are too few effective draws for a precise summary.
  FewDraws,
  /// The energy of some Hamiltonian paths blew up.
  Divergent,
  /// A potential's subgradient disagrees with its value.
  Gradient,
  /// The data contradict the model.
  Misfit,
  /// An estimate is doubtful, such as that of the noise or the weight.
  Estimate,
  /// The variance is larger than the target's can be.
  Overdispersed,
  /// A member of a potential returned NaN, or has the wrong signature.
  Potential,
  /// A mask has a hole so wide that its intervals rest on the prior alone.
  Hole,
};

/// As the npm package spells it, such as "few-draws".
std::string_view nameOf(NoteKind kind);

/// A warning. Programs should test its kind, since its wording may change.
struct Note {
  NoteKind kind = NoteKind::Theory;
  std::string message;

  bool operator==(const Note&) const = default;
};

}  // namespace langevin
