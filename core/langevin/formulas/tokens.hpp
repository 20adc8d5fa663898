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

/// The tokens after any leading "U(x, y) =". The last is an End.
std::vector<Token> tokenise(std::string_view text);

}  // namespace langevin::detail
