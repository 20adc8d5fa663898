#include "langevin/formulas/statements.hpp"

#include "langevin/formulas/tokens.hpp"

// block     = [statement] {line end [statement]}
// statement = ["keep"] name "=" expression | "repeat" expression "{" block "}"
namespace langevin::detail {
namespace {

using Type = Token::Type;

class StatementParser {
 public:
  explicit StatementParser(std::string_view text) : tokens_(tokenise(text, Language::Rule)) {}

  std::vector<Statement> whole() {
    std::vector<Statement> statements = block(0);
    if (peek().type != Type::End) fail(peek(), R"("}" has no partner that opens it.)");
    if (statements.empty())
      throw FormulaError({}, "the rule is empty. Try x = x - tau*grad(x) + sqrt(2*tau)*normal().");
    return statements;
  }

 private:
  [[nodiscard]] const Token& peek() const { return tokens_[at_]; }
  [[nodiscard]] bool endsLine() const {
    return peek().type == Type::LineEnd || peek().type == Type::End || peek().name == "}";
  }
  [[noreturn]] static void fail(const Token& token, const std::string& mistake) {
    throw FormulaError(token.span, mistake);
  }
  void skipLineEnds() {
    while (peek().type == Type::LineEnd) ++at_;
  }

  std::vector<Statement> block(int depth) {
    std::vector<Statement> statements;
    for (skipLineEnds(); !endsLine(); skipLineEnds()) {
      statements.push_back(peek().name == "repeat" ? loop(depth) : assignment(depth));
      if (!endsLine()) fail(peek(), "each statement needs a line of its own.");
    }
    return statements;
  }

  Statement loop(int depth) {
    if (depth == maxFormulaDepth)
      fail(peek(), "loops may be nested at most " + std::to_string(maxFormulaDepth) + " deep.");
    ++at_;
    Statement result{.kind = Statement::Kind::Repeat, .span = peek().span};
    result.value = expression("a number of repeats, as in repeat 5 { … }, is missing.");
    const Token& afterCount = peek();
    skipLineEnds();
    const Token& opener = peek();
    if (opener.name != "{") fail(afterCount, R"(a "{" is missing, as in repeat 5 { … }.)");
    ++at_;
    result.body = block(depth + 1);
    if (peek().name != "}") fail(opener, R"("{" is never closed: a "}" is missing.)");
    ++at_;
    return result;
  }

  Statement assignment(int depth) {
    const bool isKept = peek().name == "keep";
    if (isKept && depth > 0) fail(peek(), R"("keep" cannot stand inside a loop.)");
    if (isKept) ++at_;
    const Token& name = peek();
    const bool isAssigned = !endsLine() && tokens_[at_ + 1].name == "=";
    if (isAssigned && name.name != "name" && name.type != Type::Sign)
      fail(name, name.quoted + " has a meaning already. Choose another name.");
    if (name.name != "name") fail(name, "a line must begin with a name, as in z = x + 1.");
    if (!isAssigned && at_ + 2 < tokens_.size() && tokens_[at_ + 2].name == "=" &&
        tokens_[at_ + 1].type == Type::Sign)
      fail(tokens_[at_ + 1], "there is no += or the like. Write x = x + 1 in full.");
    if (!isAssigned) {
      fail(name, R"(a "=" is missing after )" + name.quoted +
                     ". A line is name = value, keep name = value, or repeat 5 { … }.");
    }
    at_ += 2;
    return {isKept ? Statement::Kind::Keep : Statement::Kind::Assign, name.typed(), name.span,
            expression(R"(a value is missing after "=".)")};
  }

  /// Up to the end of the line, or to a brace.
  Expression expression(const std::string& ifEmpty) {
    std::vector<Token> own;
    for (; !endsLine() && peek().name != "{"; ++at_) {
      if (peek().name == "=" || peek().type == Type::Keyword) {
        fail(peek(), peek().quoted + " cannot stand here: each statement needs a line of its own" +
                         (peek().name == "=" ? ", and a test for equality is ==." : "."));
      }
      // The syntax tree is as deep as a sum is long.
      if (own.size() == maxFormulaLength) fail(peek(), "this line is too long. Split it in two.");
      own.push_back(peek());
    }
    if (own.empty()) fail(peek(), ifEmpty);
    const TextSpan last = own.back().span;
    own.push_back({.span = {last.first + last.length, 0}, .quoted = "the end of the line"});
    return parseExpression(std::move(own));
  }

  std::vector<Token> tokens_;
  std::size_t at_ = 0;
};

}  // namespace

std::vector<Statement> parseRule(std::string_view text) { return StatementParser(text).whole(); }

FormulaError inRule(const FormulaError& error, std::string_view text) {
  std::size_t line = 1;
  std::size_t lineStart = 0;
  std::size_t characters = 0;
  for (std::size_t i = 0; i < text.size() && characters < error.span().first; ++i) {
    if (!isContinuation(text[i])) ++characters;
    if (text[i] != '\n') continue;
    ++line;
    lineStart = characters;
  }
  const std::size_t column = error.span().first - lineStart + 1;
  return {error.span(), error.detail, "sampler.rule",
          "line " + std::to_string(line) + ", column " + std::to_string(column)};
}

}  // namespace langevin::detail
