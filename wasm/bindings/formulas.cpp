#include "convert.hpp"
#include "guarded.hpp"
#include "langevin/references/contours.hpp"
#include "langevin/references/formula_law.hpp"
#include "langevin/references/kinks.hpp"

namespace langevin::bindings {
namespace {

val fromExpression(const detail::Expression& expression) {
  val parts = val::array();
  for (const detail::Expression& part : expression.parts)
    parts.call<void>("push", fromExpression(part));
  val result = val::object();
  result.set("kind", std::string(expression.kind));
  result.set("number", expression.number);
  result.set("parts", parts);
  return result;
}

detail::CompiledFormula compiled(const std::string& text) {
  return compile(detail::parseFormula(text));
}

val parseFormula(const std::string& text) { return fromExpression(detail::parseFormula(text)); }

val formulaOnGrid(const std::string& text, const val& across, const val& up) {
  return copyOut(detail::potentialOnGrid(compiled(text).shape, toBins(across), toBins(up)));
}

val formulaKinks(const std::string& text, const val& across, const val& up) {
  val points = val::array();
  for (const Point& point : kinksOnGrid(compiled(text).gradient, toBins(across), toBins(up))) {
    points.call<void>("push", toArray(point));
  }
  return points;
}

detail::FormulaLaw openFormulaLaw(const std::string& text) {
  return detail::FormulaLaw(compiled(text));
}

}  // namespace

EMSCRIPTEN_BINDINGS(formulas) {
  emscripten::class_<detail::FormulaLaw, emscripten::base<detail::PlaneLaw>>("FormulaLaw");
  bind<parseFormula>("parseFormula");
  bind<formulaOnGrid>("formulaOnGrid");
  bind<formulaKinks>("formulaKinks");
  bind<openFormulaLaw>("openFormulaLaw");
}

}  // namespace langevin::bindings
