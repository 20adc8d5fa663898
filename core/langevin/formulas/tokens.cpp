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
const Names comparisons[]{{"<"},  {">"},       {"<=", "≤"}, {">=", "≥"},
                          {"=="}, {"!=", "≠"}, {"="},       {"and", "&&", "&"}};
/// Unlike the words of a formula, these are spelt in one way only.
const Names ruleFunctions{"U", "grad", "smoothGrad", "prox", "normal", "uniform", "dot", "if"};
const Names keywords{"keep", "repeat"};
/// What pasted code puts before a function or a constant.
const Names modules{"np.", "numpy.", "jnp.", "math.", "torch.", "std::"};
constexpr std::array<std::string_view, 10> superscripts{"⁰", "¹", "²", "³", "⁴",
                                                        "⁵", "⁶", "⁷", "⁸", "⁹"};
const Names spaces{" ", "\t", "\n", "\r", "\u00a0", "\u2009", "\u202f", "\u200b", "\ufeff"};

bool isDigit(char c) { return c >= '0' && c <= '9'; }
bool isLetter(char c) { return c >= 'a' && c <= 'z'; }

std::size_t charactersIn(std::string_view text) {
  return text.size() -
         static_cast<std::size_t>(std::count_if(text.begin(), text.end(), isContinuation));
}

/// The bytes of the name with which this lower-case text begins. In UTF-8, a Greek letter is two
/// bytes, of which the first is 0xCE or 0xCF.
std::size_t wordLength(std::string_view text) {
  std::size_t length = 0;
  while (length < text.size()) {
    const char c = text[length];
    const bool isGreek = (c == '\xCE' || c == '\xCF') && length + 1 < text.size() &&
                         isContinuation(text[length + 1]);
    if (!isGreek && !isLetter(c) && !(length > 0 && (isDigit(c) || c == '_'))) break;
    length += isGreek ? 2 : 1;
  }
  return length;
}

class Scanner {
 public:
  Scanner(std::string_view text, Language language, const Parameters& parameters)
      : typed_(text), text_(text), language_(language), parameters_(parameters) {
    for (char& c : text_) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    if (language == Language::Formula) skipHead();
  }

  Token next() {
    skipBlanks();
    start_ = at_;
    if (at_ == text_.size()) return finish({});
    if (language_ == Language::Rule && (take("\n") || take(";"))) return finish({Type::LineEnd});
    if (isDigit(peek()) || (peek() == '.' && isDigit(peek(1)))) return number();
    if (take("½")) return finish({Type::Number, "", 0.5});
    if (Token token; superscript(token)) return finish(token);

    const bool inModule = takeAny(modules);
    const auto [token, length] = language_ == Language::Rule ? wholeWord() : longestMatch();
    const bool isMember = token.type == Type::Function || token.name == "pi" ||
                          (token.name == "e" && !isLetter(peek(1)));
    if (length == 0 || (inModule && !isMember)) refuseUnknown();
    at_ += length;
    return finish(token);
  }

 private:
  struct Match {
    Token token;
    /// In bytes.
    std::size_t length = 0;
  };

  [[nodiscard]] Match longestMatch() const {
    Match longest;
    const auto consider = [&](Type type, const auto& table) {
      for (const Names& names : table) {
        for (const std::string_view spelling : names) {
          if (spelling.size() > longest.length && sees(spelling))
            longest = {{type, *names.begin()}, spelling.size()};
        }
      }
    };
    consider(Type::Variable, variables);
    consider(Type::Function, functions);
    consider(Type::Sign, signs);
    if (language_ != Language::Formula) consider(Type::Sign, comparisons);
    for (const auto& [name, value] : parameters_) {
      if (name.size() > longest.length && typed_.substr(at_).starts_with(name))
        longest = {{Type::Variable, "name", value}, name.size()};
    }
    return longest;
  }

  [[nodiscard]] Match wholeWord() const {
    const std::string_view word =
        typed_.substr(at_, wordLength(std::string_view(text_).substr(at_)));
    for (const auto& [type, names] :
         {std::pair(Type::Function, &ruleFunctions), std::pair(Type::Keyword, &keywords)}) {
      const auto* const found = std::find(names->begin(), names->end(), word);
      if (found != names->end()) return {{type, *found}, word.size()};
    }
    Match known = longestMatch();
    const bool isCoordinate = known.token.name == "x" || known.token.name == "y";
    if (word.empty() || (known.length == word.size() && sees(word) && !isCoordinate)) return known;
    return {{Type::Variable, "name"}, word.size()};
  }

  void skipBlanks() {
    const bool isRule = language_ == Language::Rule;
    while (!(isRule && peek() == '\n') && takeAny(spaces)) {
    }
    if (isRule && peek() == '#') at_ = std::min(text_.find('\n', at_), text_.size());
  }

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
    const bool mayBeParameter = wordLength(std::string_view(text_).substr(at_)) > 0;
    // The start of a longer word may have passed for names: "exy" does, "erf" should not.
    while (word && start_ > 0 && isLetter(text_[start_ - 1])) --start_;
    for (++at_; isContinuation(peek()) || ((latex || word) && isLetter(peek()));) ++at_;
    const Token token = finish({});
    if (latex) {
      throw FormulaError(token.span,
                         token.quoted + " is LaTeX. Write it plainly, as in x^2/2 + abs(y).");
    }
    if (language_ == Language::Rule)
      throw FormulaError(token.span, token.quoted + " has no meaning in a rule.");
    if (language_ == Language::Region && token.typed() == "or")
      throw FormulaError(token.span, R"(inequalities can be joined by "and", but not by "or".)");
    if (!mayBeParameter)
      throw FormulaError(token.span, token.quoted + " has no meaning in a formula.");
    std::string named;
    for (const auto& [name, value] : parameters_) named += (named.empty() ? "" : ", ") + name;
    throw FormulaError(
        token.span,
        token.quoted + " is not known. The variables are x and y; " +
            (named.empty() ? "no parameter is declared" : "the parameters are " + named) +
            "; the functions include abs, max, min, sqrt, exp, log, sin and cosh.");
  }

  std::string_view typed_;
  /// The formula in lower case.
  std::string text_;
  Language language_;
  const Parameters& parameters_;
  std::size_t start_ = 0;
  std::size_t at_ = 0;
};

}  // namespace

std::vector<Token> tokenise(std::string_view text, Language language,
                            const Parameters& parameters) {
  const bool isRule = language == Language::Rule;
  const std::size_t most = isRule ? maxRuleLength : maxFormulaLength;
  if (text.size() > 4 * most || charactersIn(text) > most) {
    throw FormulaError({most, 1}, (isRule ? "a rule" : "a formula") +
                                      (" may be at most " + std::to_string(most)) +
                                      " characters long.");
  }
  Scanner scanner(text, language, parameters);
  std::vector<Token> tokens;
  do {
    tokens.push_back(scanner.next());
  } while (tokens.back().type != Type::End);
  return tokens;
}

bool isFreeName(std::string_view text) {
  const auto isAll = [&](Language language, const Parameters& parameters) {
    const Token first = Scanner(text, language, parameters).next();
    return first.name == "name" && first.typed() == text;
  };
  try {
    return isAll(Language::Rule, {}) && isAll(Language::Region, {{std::string(text), 0}});
  } catch (const FormulaError&) {
    return false;
  }
}

}  // namespace langevin::detail
