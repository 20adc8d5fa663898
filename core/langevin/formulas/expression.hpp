#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "langevin/support/refusal.hpp"

namespace langevin::detail {

inline constexpr std::size_t maxFormulaLength = 1000;
inline constexpr std::size_t maxRuleLength = 4000;
inline constexpr int maxFormulaDepth = 40;

/// Counted in Unicode characters, from 0.
struct TextSpan {
  std::size_t first = 0;
  std::size_t length = 0;
};

/// The syntax tree of a formula.
struct Expression {
  /// "number", "x", "y", "pi", "e", "name", one of + - * / ^, "negate", "compare", "and", or a
  /// function's name. In a < b <= c, the parts of "compare" are a, "<"(b) and "<="(c).
  std::string_view kind;
  /// For a parameter too.
  double number = 0;
  std::vector<Expression> parts{};
  /// Of a parameter, or of a variable in a rule.
  std::string name{};
  /// Where a name, a function or a comparison was typed.
  TextSpan span{};
};

/// The first part of this kind at any depth, or null.
inline const Expression* findKind(const Expression& whole, std::string_view kind) {
  if (whole.kind == kind) return &whole;
  for (const Expression& part : whole.parts) {
    if (const Expression* found = findKind(part, kind)) return found;
  }
  return nullptr;
}

/// A mistake in a formula, a region or a rule.
class FormulaError : public Refused<> {
 public:
  FormulaError(TextSpan span, const std::string& mistake,
               const std::string& where = "target.formula")
      : FormulaError(span, mistake, where, "character " + std::to_string(span.first + 1)) {}
  /// `place` is the span in words.
  FormulaError(TextSpan span, const std::string& mistake, const std::string& where,
               const std::string& place)
      : Refused({RefusalKind::Formula, where, mistake}, where + ", at " + place + ": " + mistake),
        span_(span) {}

  [[nodiscard]] TextSpan span() const { return span_; }

 private:
  TextSpan span_;
};

}  // namespace langevin::detail
