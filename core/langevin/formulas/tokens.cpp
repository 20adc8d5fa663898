#include "langevin/formulas/tokens.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>

namespace langevin::detail {
namespace {

using Type = Token::Type;
using Names = std::initializer_list<std::string_view>;

/// The first spelling of each is its name.
const Names variables[]{{"x", "x1", "x_1", "x₁"}, {"y", "x2", "x_2", "x₂"}, {"pi", "π"}, {"e"}};
const Names functions[]{{"abs", "fabs", "absolute"},
                        {"max", "fmax", "maximum"},
                        {"min", "fmin", "minimum"},
                        {"pow", "power"},
                        {"hypot"},
                        {"sqrt", "√"},
                        {"cbrt"},
                        {"exp"},
                        {"expm1"},
                        {"log", "ln"},
                        {"log1p"},
                        {"log2"},
                        {"log10"},
                        {"sin"},
                        {"cos"},
                        {"tan"},
                        {"asin", "arcsin"},
                        {"acos", "arccos"},
                        {"atan", "arctan"},
                        {"sinh"},
                        {"cosh"},
                        {"tanh"},
                        {"asinh", "arsinh", "arcsinh"},
                        {"acosh", "arcosh", "arccosh"},
                        {"atanh", "artanh", "arctanh"}};
const Names minusSigns{"-", "−", "–", "‐", "‑", "－"};
const Names signs[]{{"+"},
                    minusSigns,
                    {"*", "·", "⋅", "×", "∗", ".*"},
                    {"/", "÷", "./"},
                    {"^", "**", ".^"},
                    {"("},
                    {")"},
                    {"["},
                    {"]"},
                    {"{"},
                    {"}"},
                    {"|", "∣"},
                    {","}};
/// What pasted code puts before a function or a constant.
const Names modules{"np.", "numpy.", "jnp.", "math.", "torch.", "std::"};
constexpr std::array<std::string_view, 10> superscripts{"⁰", "¹", "²", "³", "⁴",
                                                        "⁵", "⁶", "⁷", "⁸", "⁹"};
const Names spaces{" ", "\t", "\n", "\r", "\u00a0", "\u2009", "\u202f", "\u200b", "\ufeff"};

bool isDigit(char c) { return c >= '0' && c <= '9'; }
bool isLetter(char c) { return c >= 'a' && c <= 'z'; }
bool isContinuation(char c) { return (static_cast<unsigned char>(c) & 0xC0U) == 0x80U; }

std::size_t charactersIn(std::string_view text) {
  return text.size() -
         static_cast<std::size_t>(std::count_if(text.begin(), text.end(), isContinuation));
}

class Scanner {
 public:
  explicit Scanner(std::string_view text) : typed_(text), text_(text) {
    for (char& c : text_) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    skipHead();
  }

  Token next() {
    while (takeAny(spaces)) {
    }
    start_ = at_;
    if (at_ == text_.size()) return finish({});
    if (isDigit(peek()) || (peek() == '.' && isDigit(peek(1)))) return number();
    if (take("½")) return finish({Type::Number, "", 0.5});
    if (Token token; superscript(token)) return finish(token);

    const bool inModule = takeAny(modules);
    Token longest;
    std::size_t length = 0;
    const auto consider = [&](Type type, const auto& table) {
      for (const Names& names : table) {
        for (const std::string_view spelling : names) {
          if (spelling.size() <= length || !sees(spelling)) continue;
          length = spelling.size();
          longest = {type, *names.begin()};
        }
      }
    };
    consider(Type::Variable, variables);
    consider(Type::Function, functions);
    consider(Type::Sign, signs);
    const bool isMember = longest.type == Type::Function || longest.name == "pi" ||
                          (longest.name == "e" && !isLetter(peek(1)));
    if (length == 0 || (inModule && !isMember)) refuseUnknown();
    at_ += length;
    return finish(longest);
  }

 private:
  [[nodiscard]] char peek(std::size_t ahead = 0) const {
    return at_ + ahead < text_.size() ? text_[at_ + ahead] : '\0';
  }
  [[nodiscard]] bool sees(std::string_view word) const {
    return text_.compare(at_, word.size(), word) == 0;
  }
  bool take(std::string_view word) {
    if (!sees(word)) return false;
    at_ += word.size();
    return true;
  }

  bool takeAny(const Names& words) {
    return std::any_of(words.begin(), words.end(), [&](auto word) { return take(word); });
  }

  /// "U =", "f(x, y) =" and the like: one letter other than a variable, and its arguments.
  void skipHead() {
    const std::size_t equals = text_.find('=');
    if (equals == std::string::npos) return;
    std::string head = text_.substr(0, equals);
    std::erase_if(head, [](char c) { return c == ' ' || c == '\t' || c == '\n' || c == '\r'; });
    if (const std::size_t letter = head.find_first_not_of("\ufeff"); letter != std::string::npos)
      head.erase(0, letter);
    if (head.empty() || !isLetter(head[0]) || head[0] == 'x' || head[0] == 'y') return;
    if (head.size() == 1 || (head[1] == '(' && head.find(')') == head.size() - 1)) at_ = equals + 1;
  }

  Token finish(Token token) const {
    const std::string_view typed = typed_.substr(start_, at_ - start_);
    token.span = {charactersIn(typed_.substr(0, start_)), charactersIn(typed)};
    token.quoted = typed.empty() ? "the end" : '"' + std::string(typed) + '"';
    return token;
  }

  Token number() {
    // Without the decimal point, the locale has no say in how the digits are read.
    std::string digits;
    long exponent = 0;
    for (; isDigit(peek()); ++at_) digits += peek();
    if (take(".")) {
      for (; isDigit(peek()); ++at_, --exponent) digits += peek();
    }
    exponent += powerOfTen();
    const double value = std::strtod((digits + "e" + std::to_string(exponent)).c_str(), nullptr);
    Token token = finish({Type::Number, "", value});
    if (value > 1e30)
      throw FormulaError(token.span, token.quoted + " is too large; the limit is 1e30.");
    return token;
  }

  /// Takes the "e-3" of "1e-3", if there is one.
  long powerOfTen() {
    const std::size_t before = at_;
    if (!take("e")) return 0;
    const long sign = take("+") || !takeAny(minusSigns) ? 1 : -1;
    if (!isDigit(peek())) at_ = before;
    long size = 0;
    for (; isDigit(peek()); ++at_) size = std::min(10 * size + (peek() - '0'), 9999L);
    return sign * size;
  }

  bool superscript(Token& token) {
    const double sign = take("⁻") ? -1 : 1;
    const auto takeDigit = [&] {
      return std::find_if(superscripts.begin(), superscripts.end(),
                          [&](auto digit) { return take(digit); }) -
             superscripts.begin();
    };
    for (auto digit = takeDigit(); digit < 10; digit = takeDigit()) {
      token = {Type::Superscript, "",
               std::min(10 * token.number + static_cast<double>(digit), 1e6)};
    }
    token.number *= sign;
    if (token.type != Type::Superscript) at_ = start_;
    return token.type == Type::Superscript;
  }

  [[noreturn]] void refuseUnknown() {
    const bool latex = peek() == '\\';
    const bool word = isLetter(peek());
    // The start of a longer word may have passed for names: "exy" does, "erf" should not.
    while (word && start_ > 0 && isLetter(text_[start_ - 1])) --start_;
    for (++at_; isContinuation(peek()) || ((latex || word) && isLetter(peek()));) ++at_;
    const Token token = finish({});
    if (latex) {
      throw FormulaError(token.span,
                         token.quoted + " is LaTeX. Write it plainly, as in x^2/2 + abs(y).");
    }
    throw FormulaError(
        token.span,
        token.quoted + (word ? " is not known. The variables are x and y; the functions include "
                               "abs, max, min, sqrt, exp, log, sin and cosh."
                             : " has no meaning in a formula."));
  }

  std::string_view typed_;
  /// The formula in lower case.
  std::string text_;
  std::size_t start_ = 0;
  std::size_t at_ = 0;
};

}  // namespace

std::vector<Token> tokenise(std::string_view text) {
  if (text.size() > 4 * maxFormulaLength || charactersIn(text) > maxFormulaLength) {
    throw FormulaError(
        {maxFormulaLength, 1},
        "a formula may be at most " + std::to_string(maxFormulaLength) + " characters long.");
  }
  Scanner scanner(text);
  std::vector<Token> tokens;
  do {
    tokens.push_back(scanner.next());
  } while (tokens.back().type != Type::End);
  return tokens;
}

}  // namespace langevin::detail
