#include <algorithm>
#include <utility>

#include "langevin/formulas/tokens.hpp"

// all     = compare {"and" compare}                  a formula has no tokens for these two
// compare = sum {("<" | ">" | "<=" | ">=" | "==" | "!=") sum}
// sum     = product {("+" | "-") product}
// product = signed {("*" | "/") signed | power}      the last is a product without a sign
// signed  = ("+" | "-") signed | power
// power   = atom [superscript] ["^" signed]
// atom    = number | variable | "(" all ")" | "|" all "|" | call
// call    = function [superscript | "^" number] "(" [all {"," all}] ")"
namespace langevin::detail {
namespace {

using Type = Token::Type;

Expression combine(std::string_view kind, Expression first) {
  Expression result{kind};
  result.parts.push_back(std::move(first));
  return result;
}

Expression combine(std::string_view kind, Expression first, Expression second) {
  Expression result = combine(kind, std::move(first));
  result.parts.push_back(std::move(second));
  return result;
}

bool endsOperand(const Token& token) {
  return token.type == Type::Sign
             ? std::string_view(")]}|").find(token.name) != std::string_view::npos
             : token.type != Type::Function;
}

bool isAmong(std::string_view name, std::initializer_list<std::string_view> names) {
  return std::find(names.begin(), names.end(), name) != names.end();
}

class Parser {
 public:
  explicit Parser(std::vector<Token> tokens) : tokens_(std::move(tokens)) {
    refuseAmbiguities(tokens_);
  }

  Expression whole() {
    if (peek().type == Type::End) fail(peek(), "the formula is empty. Try |x| + y^2.");
    Expression result = conjunction();
    if (peek().type != Type::End) failAfterOperand();
    return result;
  }

 private:
  [[nodiscard]] const Token& peek() const { return tokens_[at_]; }
  bool take(std::string_view sign) {
    if (peek().name != sign) return false;
    ++at_;
    return true;
  }
  [[noreturn]] static void fail(const Token& token, const std::string& mistake) {
    throw FormulaError(token.span, mistake);
  }

  [[noreturn]] void failAfterOperand() const {
    const Token& token = peek();
    if (token.name == ",") {
      fail(token,
           "\",\" only separates the arguments of a function. Write decimals with a point: 0.5.");
    }
    if (token.type == Type::Sign) fail(token, token.quoted + " has no partner that opens it.");
    fail(token, "a sign such as * or ^ is missing before " + token.quoted + ".");
  }

  void close(const Token& opener, std::string_view closer) {
    if (take(closer)) return;
    if (peek().name == "," || (peek().type != Type::Sign && peek().type != Type::End))
      failAfterOperand();
    fail(opener, opener.quoted + " is never closed: a \"" + std::string(closer) + "\" is missing.");
  }

  Expression conjunction() {
    Expression result = comparison();
    while (peek().name == "and") {
      const TextSpan span = tokens_[at_++].span;
      result = combine("and", std::move(result), comparison());
      result.span = span;
    }
    return result;
  }

  Expression comparison() {
    const auto signFollows = [&] {
      return isAmong(peek().name, {"<", ">", "<=", ">=", "==", "!="});
    };
    Expression first = sum();
    if (!signFollows()) return first;
    Expression result = combine("compare", std::move(first));
    result.span = peek().span;
    while (signFollows()) {
      const Token& sign = tokens_[at_++];
      result.parts.push_back(combine(sign.name, sum()));
      result.parts.back().span = sign.span;
    }
    return result;
  }

  Expression sum() {
    Expression result = product();
    while (peek().name == "+" || peek().name == "-") {
      const std::string_view sign = tokens_[at_++].name;
      result = combine(sign, std::move(result), product());
    }
    return result;
  }

  /// Between bars, a bar after an operand closes. Elsewhere it opens.
  [[nodiscard]] bool factorFollows() const {
    const Token& token = peek();
    return token.type == Type::Variable || token.type == Type::Function ||
           !closerOf(token).empty() || (token.name == "|" && !betweenBars_);
  }

  Expression product() {
    Expression result = withSign();
    while (true) {
      if (peek().name == "*" || peek().name == "/") {
        const std::string_view sign = tokens_[at_++].name;
        result = combine(sign, std::move(result), withSign());
      } else if (factorFollows()) {
        result = combine("*", std::move(result), withSign());
      } else {
        return result;
      }
    }
  }

  /// Every recursion passes through here or `atom`.
  void deepen() {
    if (++depth_ <= 2 * maxFormulaDepth) return;
    fail(peek(), "a formula may be nested at most " + std::to_string(maxFormulaDepth) + " deep.");
  }

  Expression withSign() {
    deepen();
    Expression result = take("-")   ? combine("negate", withSign())
                        : take("+") ? withSign()
                                    : power();
    --depth_;
    return result;
  }

  Expression power() {
    Expression base = atom();
    if (peek().type == Type::Superscript) {
      base = combine("^", std::move(base), {"number", tokens_[at_++].number});
    }
    return take("^") ? combine("^", std::move(base), withSign()) : std::move(base);
  }

  Expression enclosed(bool betweenBars) {
    const bool outer = std::exchange(betweenBars_, betweenBars);
    Expression inner = conjunction();
    betweenBars_ = outer;
    return inner;
  }

  Expression atom() {
    deepen();
    Expression result = atomFrom(tokens_[at_++]);
    --depth_;
    return result;
  }

  Expression atomFrom(const Token& token) {
    if (token.type == Type::Number) return {"number", token.number};
    if (token.type == Type::Variable) {
      if (peek().name == "(" && tokens_[at_ + 1].name == ")")
        fail(token,
             token.quoted + " is not a known function. In a rule, noise is normal() or uniform().");
      return {token.name, token.number, {}, token.name == "name" ? token.typed() : "", token.span};
    }
    if (token.type == Type::Function) return raisedCall(token);
    const bool bar = token.name == "|";
    if (bar) checkOpeningBar(token);
    if (!bar && closerOf(token).empty()) {
      fail(token, "a number, a variable or a function is missing before " + token.quoted + ".");
    }
    Expression inner = enclosed(bar);
    close(token, bar ? "|" : closerOf(token));
    if (!bar) return inner;
    if (factorFollows() && peek().name != "|") factorAfterBar_ = true;
    return combine("abs", std::move(inner));
  }

  /// "|x - 2|y| + 1|" would pass for |x − 2| · y · |+1|. What gives it away is the last opening
  /// bar, which follows an operand and stands before a sign or another bar.
  void checkOpeningBar(const Token& bar) const {
    const Token& next = peek();
    const bool afterOperand = at_ > 1 && endsOperand(tokens_[at_ - 2]);
    const bool mayClose = afterOperand && factorAfterBar_ && (next.name == "-" || next.name == "|");
    if (mayClose || next.name == "+") {
      fail(bar, "it is not clear which bars belong together. Write abs(…) for the inner pair.");
    }
  }

  /// sin^2(x) is sin(x)^2.
  Expression raisedCall(const Token& function) {
    if (peek().type != Type::Superscript && !take("^")) return call(function);
    const Token& exponent = tokens_[at_++];
    if (exponent.number <= 0) {
      fail(exponent,
           "only a positive number may stand between " + function.quoted +
               " and its argument. Write sin(x)^-1 for 1/sin(x), and asin(x) for the inverse.");
    }
    return combine("^", call(function), {"number", exponent.number});
  }

  Expression call(const Token& function) {
    Expression result{.kind = function.name, .span = function.span};
    const Token& opener = peek();
    if (!closerOf(opener).empty()) {
      ++at_;
      for (bool hasMore = peek().name != closerOf(opener); hasMore; hasMore = take(","))
        result.parts.push_back(enclosed(false));
      close(opener, closerOf(opener));
    } else if (opener.name == "|" || function.quoted == "\"√\"") {
      result.parts.push_back(atom());
      const bool isRaised = peek().type == Type::Superscript || peek().name == "^";
      if (isRaised && opener.name == "|") {
        fail(function,
             function.quoted + " needs parentheses here, to show whether the power is inside it.");
      }
    } else if (isAmong(function.name, {"normal", "uniform"})) {
      fail(function, function.quoted + " needs a pair of empty parentheses after it.");
    } else {
      fail(function, function.quoted + " needs parentheses around its argument.");
    }
    checkArguments(function, result.parts.size());
    return result;
  }

  static void checkArguments(const Token& function, std::size_t count) {
    if (isAmong(function.name, {"max", "min", "hypot"})) {
      if (count < 2) fail(function, function.quoted + " takes two arguments or more.");
    } else if (isAmong(function.name, {"pow", "dot", "prox"})) {
      if (count != 2) fail(function, function.quoted + " takes two arguments.");
    } else if (function.name == "if") {
      if (count != 3) fail(function, "write if(condition, value if it holds, value if not).");
    } else if (isAmong(function.name, {"normal", "uniform"})) {
      if (count != 0) fail(function, function.quoted + " takes no argument.");
    } else if (count == 0) {
      fail(function, "the argument of " + function.quoted + " is missing.");
    } else if (count != 1) {
      fail(function,
           function.quoted + " takes one argument, so no \",\". Write decimals with a point.");
    }
  }

  std::vector<Token> tokens_;
  std::size_t at_ = 0;
  int depth_ = -2;
  bool betweenBars_ = false;
  /// A bar that was taken to close had a factor after it, so it may have been meant to open.
  bool factorAfterBar_ = false;
};

}  // namespace

Expression parseExpression(std::vector<Token> tokens) { return Parser(std::move(tokens)).whole(); }

}  // namespace langevin::detail
