#pragma once

#include "langevin/formulas/expression.hpp"

namespace langevin::detail {

struct Token {
  enum class Type { Number, Variable, Function, Sign, Superscript, End };

  Type type = Type::End;
  /// The usual spelling of a variable, constant, function or sign.
  std::string_view name{};
  double number = 0;
  TextSpan span{};
  /// As it was typed, in quotation marks.
  std::string quoted{};
};

/// The bracket that closes this one. Empty if the token opens none.
inline std::string_view closerOf(const Token& token) {
  if (token.name == "(") return ")";
  if (token.name == "[") return "]";
  return token.name == "{" ? "}" : "";
}

/// The tokens after any leading "U(x, y) =". The last is an End.
std::vector<Token> tokenise(std::string_view text);

/// Throws FormulaError at text that the grammar would accept, but that people write for something
/// else, such as x[1].
void refuseAmbiguities(const std::vector<Token>& tokens);

}  // namespace langevin::detail
