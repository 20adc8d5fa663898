#include "convert.hpp"
#include "guarded.hpp"
#include "langevin/plane.hpp"
#include "langevin/potentials/penalty.hpp"
#include "langevin/potentials/split_potential.hpp"
#include "langevin/references/bounds.hpp"
#include "langevin/references/plane_law.hpp"
#include "langevin/references/split_law.hpp"
#include "langevin/references/stationary_law.hpp"
#include "langevin/statistics/running_moments.hpp"

// What the lessons and the paper's experiments compute on the plane, beyond what its figure does.
namespace langevin::bindings {
namespace {

detail::RunningMoments openAverages(std::size_t chains) { return detail::RunningMoments(chains); }

/// Advances the run, and returns each chain's mean of x over all iterations made this way.
val averageOver(PlaneRun& run, detail::RunningMoments& averages, int iterations) {
  for (int done = 0; done < iterations; ++done) {
    run.advance(1);
    averages.add(run.positions().x);
  }
  return copyOut(averages.mean());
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
    return detail::noiselessStep(toFormula(target), toSampler(sampler), t);
  }
  return detail::noiselessStep(detail::axesOf(toSplitTarget(target))[0], toSampler(sampler), t);
}

double marginalVariation(const detail::PlaneLaw& a, const detail::PlaneLaw& b) {
  return totalVariation(a.projections()[0].law, b.projections()[0].law);
}

}  // namespace

EMSCRIPTEN_BINDINGS(studies) {
  emscripten::class_<detail::RunningMoments>("Averages");
  bind<openAverages>("openAverages");
  bind<averageOver>("averageOver");
  bind<penaltyAt>("penaltyAt");
  bind<noiselessStep>("noiselessStep");
  bind<detail::diffusionContraction>("diffusionContraction");
  bind<detail::implicitContraction>("implicitContraction");
  bind<detail::driftBound>("driftBound");
  bind<marginalVariation>("marginalVariation");
}

}  // namespace langevin::bindings
