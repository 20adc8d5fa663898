#include "convert.hpp"
#include "guarded.hpp"
#include "langevin/potentials/split_potential.hpp"
#include "langevin/references/contours.hpp"
#include "langevin/references/split_law.hpp"

namespace langevin::bindings {
namespace {

using detail::SplitLaw;

val evaluateAt(const val& target, const val& at) {
  const Evaluation evaluation = evaluate(toSplitTarget(target), as<Point>(at));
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

SplitLaw openLaw(const val& target) { return SplitLaw(toSplitTarget(target)); }
val lawMoments(const SplitLaw& law) { return fromMoments(law.moments()); }

val lawMarginal(const SplitLaw& law, std::size_t coordinate, const val& bins) {
  return copyOut(law.marginal(coordinate, toBins(bins)));
}

}  // namespace

EMSCRIPTEN_BINDINGS(targets) {
  emscripten::class_<SplitLaw>("Law");
  bind<evaluateAt>("evaluate");
  bind<kinkNormals>("kinkNormals");
  bind<potentialOnGrid>("potentialOnGrid");
  bind<levelsEnclosing>("levelsEnclosing");
  bind<openLaw>("openLaw");
  bind<lawMoments>("lawMoments");
  bind<lawMarginal>("lawMarginal");
}

}  // namespace langevin::bindings
