#include <algorithm>
#include <cmath>

#include "langevin/formulas/tokens.hpp"

namespace langevin::detail {
namespace {

using Type = Token::Type;

/// The tokens from one place on. Past the last, every token is the End.
class Lookahead {
 public:
  Lookahead(const std::vector<Token>& tokens, std::size_t first) : tokens_(tokens), first_(first) {}

  const Token& operator[](std::size_t i) const {
    return tokens_[std::min(first_ + i, tokens_.size() - 1)];
  }
  /// Whether a space stands before the token.
  [[nodiscard]] bool spaced(std::size_t i) const {
    return (*this)[i].span.first > (*this)[i - 1].span.first + (*this)[i - 1].span.length;
  }
  /// Throws a FormulaError that spans the first `count` tokens.
  [[noreturn]] void refuse(std::size_t count, const std::string& mistake) const {
    const TextSpan last = (*this)[count - 1].span;
    const std::size_t from = (*this)[0].span.first;
    throw FormulaError({from, last.first + last.length - from}, mistake);
  }

 private:
  const std::vector<Token>& tokens_;
  std::size_t first_;
};

bool isCoordinate(const Token& token) { return token.name == "x" || token.name == "y"; }
bool isPlusOrMinus(const Token& token) { return token.name == "+" || token.name == "-"; }

/// x[1] and x(2) are entries of a vector, and whether they count from 0 or 1 depends on the
/// language.
void refuseIndex(const Lookahead& at) {
  const std::size_t index = at[2].name == "-" ? 3 : 2;
  const bool isName = at[0].name == "name";
  if ((isCoordinate(at[0]) || isName) && !closerOf(at[1]).empty() &&
      at[index].type == Type::Number && at[index].number == std::floor(at[index].number) &&
      at[index + 1].name == closerOf(at[1])) {
    at.refuse(index + 2, isName ? "a name takes no index. For a product, write a * between the two."
                                : "a variable takes no index. Write x and y, or x1 and x2.");
  }
}

/// "2e -3" and "1e^-3" are powers of ten gone wrong, not products with Euler's number.
void refuseBrokenPowerOfTen(const Lookahead& at) {
  if (at[0].type != Type::Number || at[1].name != "e") return;
  const bool hasExponent = isPlusOrMinus(at[2]) && at[3].type == Type::Number;
  if (at[0].quoted == "\"1\"" || (hasExponent && !(at.spaced(2) && at.spaced(3)))) {
    at.refuse(2, "write a power of ten without spaces, as in 1e-3, or a product as 2*e.");
  }
}

void refuseCallOfE(const Lookahead& at) {
  if (at[0].name == "e" && !closerOf(at[1]).empty()) {
    at.refuse(2, "write exp(…) for the exponential, or e*(…) for a product.");
  }
}

void refuseAtan2(const Lookahead& at) {
  if (at[0].name == "atan" && at[1].quoted == "\"2\"" && !at.spaced(1)) {
    at.refuse(2, "atan2 is not known. Where x is positive, it equals atan(y/x).");
  }
}

/// In "max(1,000, x)" or "max(0,05, x)" the first comma belongs to the number.
void refuseCommaInNumber(const Lookahead& at) {
  const std::string& after = at[2].quoted;
  if (at[0].type == Type::Number && at[1].name == "," && at[2].type == Type::Number &&
      after[1] == '0' && after[2] >= '0' && after[2] <= '9') {
    at.refuse(3, "write numbers without \",\": 1000, or 0.05.");
  }
}

/// Beside a plain y, "x2" is more likely a square that lost its raised 2 in pasting.
void refuseLostSquare(const std::vector<Token>& tokens) {
  const auto isPlain = [](const Token& token) {
    return token.name == "y" && token.span.length == 1;
  };
  if (std::none_of(tokens.begin(), tokens.end(), isPlain)) return;
  for (const Token& token : tokens) {
    if (token.quoted != "\"x2\"" && token.quoted != "\"X2\"") continue;
    throw FormulaError(token.span, token.quoted + " could be x^2 or y here. Write one of those.");
  }
}

}  // namespace

void refuseAmbiguities(const std::vector<Token>& tokens) {
  refuseLostSquare(tokens);
  for (std::size_t first = 0; first < tokens.size(); ++first) {
    const Lookahead at(tokens, first);
    refuseIndex(at);
    refuseBrokenPowerOfTen(at);
    refuseCallOfE(at);
    refuseAtan2(at);
    refuseCommaInNumber(at);
  }
}

}  // namespace langevin::detail
