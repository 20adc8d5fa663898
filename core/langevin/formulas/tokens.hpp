#pragma once

#include "langevin/formulas/expression.hpp"
#include "langevin/target.hpp"

namespace langevin::detail {

/// A region adds comparisons to the language of formulas. A rule also adds statements, and reads
/// each word as a whole, so that "xy" is one name and not a product.
enum class Language { Formula, Region, Rule };

struct Token {
  enum class Type { Number, Variable, Function, Sign, Superscript, Keyword, LineEnd, End };

  Type type = Type::End;
  /// The usual spelling of a variable, constant, function or sign. It is "name" for a name that the
  /// user chose.
  std::string_view name{};
  double number = 0;
  TextSpan span{};
  /// As it was typed, in quotation marks.
  std::string quoted{};

  [[nodiscard]] std::string typed() const { return quoted.substr(1, quoted.size() - 2); }
};

/// The bracket that closes this one. Empty if the token opens none.
inline std::string_view closerOf(const Token& token) {
  if (token.name == "(") return ")";
  if (token.name == "[") return "]";
  return token.name == "{" ? "}" : "";
}

/// Whether a byte of UTF-8 continues a character that an earlier byte began.
inline bool isContinuation(char c) { return (static_cast<unsigned char>(c) & 0xC0U) == 0x80U; }

/// Reads UTF-8 text, after any leading "U(x, y) =" of a formula. The last token is an End.
std::vector<Token> tokenise(std::string_view text, Language language,
                            const Parameters& parameters = {});

/// Whether the text is one word that has no meaning of its own in any of the languages.
bool isFreeName(std::string_view text);

/// Parses all the tokens as one expression, or throws FormulaError.
Expression parseExpression(std::vector<Token> tokens);

/// Throws FormulaError at text that the grammar would accept, but that people write for something
/// else, such as x[1].
void refuseAmbiguities(const std::vector<Token>& tokens);

}  // namespace langevin::detail
