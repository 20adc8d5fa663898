#include "convert.hpp"
#include "guarded.hpp"
#include "langevin/references/contours.hpp"
#include "langevin/references/grid_law.hpp"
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
  return copyOut(detail::potentialOnGrid(compiled(text).value, toBins(across), toBins(up)));
}

val formulaKinks(const std::string& text, const val& across, const val& up) {
  val points = val::array();
  for (const Point& point : kinksOnGrid(compiled(text).gradient, toBins(across), toBins(up))) {
    points.call<void>("push", toArray(point));
  }
  return points;
}

detail::GridLaw openGridLaw(const std::string& text) {
  return detail::GridLaw(compiled(text).value);
}

}  // namespace

EMSCRIPTEN_BINDINGS(formulas) {
  emscripten::class_<detail::GridLaw, emscripten::base<detail::PlaneLaw>>("GridLaw");
  bind<parseFormula>("parseFormula");
  bind<formulaOnGrid>("formulaOnGrid");
  bind<formulaKinks>("formulaKinks");
  bind<openGridLaw>("openGridLaw");
}

}  // namespace langevin::bindings
