#pragma once

#include <optional>

#include "langevin/formulas/program.hpp"
#include "langevin/formulas/statements.hpp"

namespace langevin::detail {

inline constexpr int maxRepeats = 1000;

/// What an instruction of the kind Op::Call does with its operands a and b.
struct RuleCall {
  enum class Kind {
    /// The value that a `keep` had at the end of the last step.
    Kept,
    /// U, its subgradient and ∇F, at a.
    Potential,
    Gradient,
    SmoothGradient,
    /// At a, with the strength b.
    Prox,
    /// Fresh draws: a standard normal point, and an exponential number.
    Normal,
    Exponential,
    /// The sum of a's coordinates.
    Sum,
  };

  Kind kind = Kind::Kept;
  /// Which kept value.
  std::size_t index = 0;
};

struct NamedPoint {
  std::string name;
  /// It is a direction, such as a gradient or a velocity, and not a place near x.
  bool isVector = false;
};

/// One step of a rule, with its loops unrolled. Every value has as many coordinates as x, and a
/// number is the same in all of them. The program's X is the whole of x.
struct RuleStep {
  /// Its outputs are the next x, the kept values, and then the named points.
  Program program;
  std::vector<RuleCall> calls;
  std::vector<NamedPoint> points;
};

struct CompiledRule {
  /// Only in the first step does a `keep` take the value after its "=".
  RuleStep first;
  RuleStep later;
  std::size_t keptValues = 0;
  /// Where the rule first asks for the prox of G, and where for the projection prox(…, 0).
  std::optional<TextSpan> prox{};
  std::optional<TextSpan> projection{};

  [[nodiscard]] bool movesX() const { return later.program.outputs[0] != 0; }
};

/// Throws FormulaError, also for a rule that would take too long.
CompiledRule compileRule(std::string_view text, double tau, const Parameters& parameters);

}  // namespace langevin::detail
