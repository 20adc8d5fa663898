#pragma once

#include "langevin/formulas/expression.hpp"

namespace langevin::detail {

/// One line of a typed rule. docs/rules.md describes the language.
struct Statement {
  enum class Kind { Assign, Keep, Repeat };

  Kind kind = Kind::Assign;
  /// What is assigned to, and where that was typed. For a loop, the span is that of its count.
  std::string name{};
  TextSpan span{};
  /// For a loop, its count.
  Expression value{};
  std::vector<Statement> body{};
};

/// Throws FormulaError.
std::vector<Statement> parseRule(std::string_view text);

/// The same mistake, as one in "sampler.rule" at a line and a column of its text.
FormulaError inRule(const FormulaError& error, std::string_view text);

}  // namespace langevin::detail
