#include "convert.hpp"
#include "guarded.hpp"
#include "langevin/potentials/formula_potential.hpp"
#include "langevin/references/contours.hpp"
#include "langevin/references/formula_law.hpp"
#include "langevin/references/kinks.hpp"
#include "langevin/runs/registry.hpp"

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
  result.set("name", expression.name);
  return result;
}

detail::CompiledFormula compiled(const val& target) { return detail::compile(toFormula(target)); }

val parseFormula(const val& target) {
  return fromExpression(detail::parseTarget(toFormula(target)).formula);
}

int dimensionsOf(const val& target) {
  return detail::parseTarget(toFormula(target)).mentionsY() ? 2 : 1;
}

val formulaOnGrid(const val& target, const val& across, const val& up) {
  return copyOut(detail::potentialOnGrid(compiled(target).shape, toBins(across), toBins(up)));
}

val regionOnGrid(const val& target, const val& across, const val& up) {
  return copyOut(detail::potentialOnGrid(compiled(target).violation, toBins(across), toBins(up)));
}

val formulaKinks(const val& target, const val& across, const val& up) {
  const detail::CompiledFormula formula = compiled(target);
  detail::PointRunner violation(formula.violation);
  val points = val::array();
  for (const Point& point : kinksOnGrid(formula.gradient, toBins(across), toBins(up))) {
    violation.run(point);
    if (violation[0] <= 0) points.call<void>("push", toArray(point));
  }
  return points;
}

val nearestInside(const val& target, const val& point) {
  const Formula formula = toFormula(target);
  const auto [x, y] = as<Point>(point);
  detail::FormulaPotential potential(formula);
  return toArray(potential.region().nearestInside({x, formula.dimensions == 1 ? 0 : y}));
}

val refusedSchemes(const val& target) {
  val reasons = val::object();
  if (target["formula"].isUndefined()) return reasons;
  const detail::Traits traits = detail::FormulaPotential(toFormula(target)).traits();
  detail::Schemes::forEach([&]<class Scheme>() {
    if (const detail::UnmetNeed* unmet = traits.firstUnmet(Scheme::info.needs))
      reasons.set(std::string(Scheme::info.name), unmet->reason);
  });
  return reasons;
}

detail::FormulaLaw openFormulaLaw(const val& target) {
  return detail::FormulaLaw(compiled(target));
}

}  // namespace

EMSCRIPTEN_BINDINGS(formulas) {
  emscripten::class_<detail::FormulaLaw, emscripten::base<detail::PlaneLaw>>("FormulaLaw");
  bind<parseFormula>("parseFormula");
  bind<dimensionsOf>("dimensionsOf");
  bind<formulaOnGrid>("formulaOnGrid");
  bind<regionOnGrid>("regionOnGrid");
  bind<formulaKinks>("formulaKinks");
  bind<nearestInside>("nearestInside");
  bind<refusedSchemes>("refusedSchemes");
  bind<openFormulaLaw>("openFormulaLaw");
}

}  // namespace langevin::bindings
