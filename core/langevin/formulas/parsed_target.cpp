#include "langevin/formulas/parsed_target.hpp"

#include <algorithm>

#include "langevin/formulas/tokens.hpp"
#include "langevin/support/checks.hpp"

namespace langevin::detail {
namespace {

void checkParameters(const Parameters& parameters) {
  if (parameters.size() > maxParameters) {
    refuse("target.parameters", "at most " + std::to_string(maxParameters) + " values",
           std::to_string(parameters.size()));
  }
  for (const auto& [name, value] : parameters) {
    if (name.size() > 40 || !isFreeName(name) || name == "tau" || name == "τ") {
      refuse(
          "target.parameters",
          "named by short words that have no meaning yet, as x, y, e, tau and the functions have",
          name.size() > 40 ? "a longer name" : inQuotes(name));
    }
    checkBetween("target.parameters." + name, value, -maxMagnitude);
  }
}

Expression parseText(const std::string& text, Language language, const Formula& target) {
  std::vector<Token> tokens = tokenise(text, language, target.parameters);
  for (const Token& token : tokens) {
    if (token.name == "y" && target.dimensions == 1)
      throw FormulaError(token.span, "the target has one dimension, so its only variable is x.");
    if (token.name == "=" || token.name == "==" || token.name == "!=")
      throw FormulaError(token.span, "a region takes only inequalities, with < or >.");
    // Most people mean a list, but a comma between two digits may be a decimal mark.
    if (token.name == "," && language == Language::Region && text.find('(') == std::string::npos)
      throw FormulaError(token.span, R"(join inequalities by "and", and write decimals as 0.5.)");
  }
  return parseExpression(std::move(tokens));
}

/// A side of an inequality must be an ordinary formula.
const Expression& sideOf(const Expression& side) {
  for (const std::string_view kind : {"compare", "and"}) {
    if (const Expression* inner = findKind(side, kind))
      throw FormulaError(inner->span, "an inequality cannot stand inside a formula.");
  }
  return side;
}

/// `fallback` marks the place of a mistake that has no span of its own.
void addConstraints(const Expression& condition, TextSpan fallback,
                    std::vector<Expression>& constraints) {
  if (condition.kind == "and") {
    for (const Expression& part : condition.parts)
      addConstraints(part, condition.span, constraints);
    return;
  }
  if (condition.kind != "compare")
    throw FormulaError(fallback, "an inequality, such as x > 0, is missing here.");
  const Expression* left = &sideOf(condition.parts[0]);
  for (std::size_t i = 1; i < condition.parts.size(); ++i) {
    const Expression* right = &sideOf(condition.parts[i].parts[0]);
    const bool isLess = condition.parts[i].kind.starts_with('<');
    constraints.push_back({"-", 0, {isLess ? *left : *right, isLess ? *right : *left}});
    left = right;
  }
}

std::vector<Expression> parseRegion(const Formula& target) {
  std::vector<Expression> constraints;
  if (target.within.find_first_not_of(" \t\r\n") == std::string::npos) return constraints;
  try {
    addConstraints(parseText(target.within, Language::Region, target), {0, 1}, constraints);
  } catch (const FormulaError& error) {
    throw FormulaError(error.span(), error.detail, "target.within");
  }
  return constraints;
}

}  // namespace

bool ParsedTarget::mentionsY() const {
  const auto hasY = [](const Expression& each) { return findKind(each, "y") != nullptr; };
  return hasY(formula) || std::any_of(constraints.begin(), constraints.end(), hasY);
}

ParsedTarget parseTarget(const Formula& target) {
  const std::size_t dimension = checkCount("target.dimensions", target.dimensions, 1, 2);
  checkParameters(target.parameters);
  return {parseText(target.text, Language::Formula, target), parseRegion(target), dimension};
}

}  // namespace langevin::detail
