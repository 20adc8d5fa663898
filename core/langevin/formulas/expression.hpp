#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "langevin/support/refusal.hpp"

namespace langevin::detail {

inline constexpr std::size_t maxFormulaLength = 1000;
inline constexpr int maxFormulaDepth = 40;

/// The syntax tree of a formula.
struct Expression {
  /// "number", "x", "y", "pi", "e", one of + - * / ^, "negate", or a function's name.
  std::string_view kind;
  double number = 0;
  std::vector<Expression> parts{};
};

/// Counted in Unicode characters, from 0.
struct TextSpan {
  std::size_t first = 0;
  std::size_t length = 0;
};

class FormulaError : public Refused<> {
 public:
  FormulaError(TextSpan span, const std::string& mistake)
      : Refused({RefusalKind::Formula, "target.formula", mistake},
                "target.formula, at character " + std::to_string(span.first + 1) + ": " + mistake),
        span_(span) {}

  [[nodiscard]] TextSpan span() const { return span_; }

 private:
  TextSpan span_;
};

/// Reads UTF-8 text, or throws FormulaError.
Expression parseFormula(std::string_view text);

}  // namespace langevin::detail
