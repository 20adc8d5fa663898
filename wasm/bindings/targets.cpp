#include "convert.hpp"
#include "guarded.hpp"
#include "langevin/potentials/penalty.hpp"
#include "langevin/potentials/split_potential.hpp"
#include "langevin/references/bounds.hpp"
#include "langevin/references/contours.hpp"
#include "langevin/references/stationary_law.hpp"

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

/// The weighted penalty on the line, with its Moreau envelope at this strength.
val penaltyAt(const val& given, double strength, double t) {
  const SplitTarget target = toSplitTarget(given);
  val result = val::object();
  result.set("value", target.weight * detail::penaltyValue(target.penalty, t));
  result.set("slope", target.weight * detail::penaltySlope(target.penalty, t));
  result.set("envelope",
             target.weight * detail::penaltyEnvelope(target.penalty, strength * target.weight, t));
  return result;
}

double noiselessStep(const val& target, const val& sampler, double t) {
  if (!target["formula"].isUndefined()) {
    return detail::noiselessStep(Formula(target["formula"].as<std::string>()), toSampler(sampler),
                                 t);
  }
  return detail::noiselessStep(detail::axesOf(toSplitTarget(target))[0], toSampler(sampler), t);
}

}  // namespace

EMSCRIPTEN_BINDINGS(targets) {
  bind<evaluateAt>("evaluate");
  bind<kinkNormals>("kinkNormals");
  bind<noiselessStep>("noiselessStep");
  bind<detail::diffusionContraction>("diffusionContraction");
  bind<detail::implicitContraction>("implicitContraction");
  bind<detail::driftBound>("driftBound");
  bind<potentialOnGrid>("potentialOnGrid");
  bind<levelsEnclosing>("levelsEnclosing");
  bind<penaltyAt>("penaltyAt");
}

}  // namespace langevin::bindings
