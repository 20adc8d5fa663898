#include "convert.hpp"
#include "guarded.hpp"
#include "langevin/potentials/split_potential.hpp"
#include "langevin/references/contours.hpp"

namespace langevin::bindings {
namespace {

val evaluateAt(const val& target, const val& at) {
  const Evaluation evaluation =
      withTarget(target, [&](const auto& typed) { return evaluate(typed, as<Point>(at)); });
  val result = val::object();
  result.set("value", evaluation.value);
  result.set("subgradient", toArray(evaluation.subgradient));
  return result;
}

val kinkNormals(const val& target) {
  val normals = val::array();
  for (const Point& row : detail::rowsOf(toSplitTarget(target).op)) {
    normals.call<void>("push", toArray(row));
  }
  return normals;
}

val potentialOnGrid(const val& target, const val& across, const val& up) {
  return copyOut(detail::potentialOnGrid(toSplitTarget(target), toBins(across), toBins(up)));
}

val levelsEnclosing(const val& potential, const val& shares) {
  return toArray(detail::levelsEnclosing(toVector<double>(potential), toVector<double>(shares)));
}

}  // namespace

EMSCRIPTEN_BINDINGS(targets) {
  bind<evaluateAt>("evaluate");
  bind<kinkNormals>("kinkNormals");
  bind<potentialOnGrid>("potentialOnGrid");
  bind<levelsEnclosing>("levelsEnclosing");
}

}  // namespace langevin::bindings
