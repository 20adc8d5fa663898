#include "convert.hpp"
#include "guarded.hpp"
#include "langevin/notes/notes.hpp"
#include "langevin/plane.hpp"
#include "langevin/runs/engine.hpp"

namespace langevin::bindings {
namespace {

PlaneRun openPlane(const val& settings) {
  PlaneOptions options;
  readField(settings, "chains", options.chains);
  readField(settings, "start", options.start);
  readField(settings, "seed", options.seed);
  readField(settings, "spread", options.spread);
  return withTarget(settings["target"], [&](const auto& target) {
    return PlaneRun(target, toSampler(settings["sampler"]), options);
  });
}

void advance(Run& run, const val& iterations) { run.advance(as<std::int64_t>(iterations)); }
double iteration(const Run& run) { return static_cast<double>(run.iteration()); }
val warnings(const Run& run) { return toArray(run.warnings()); }
val notes(const Run& run) { return fromNotes(run.notes()); }
bool isStuck(const Run& run) { return detail::isStuck(run.notes()); }

val acceptance(const Run& run) {
  const std::optional<double> share = run.acceptance();
  return share ? val(*share) : val::undefined();
}

val positions(const PlaneRun& run) {
  const Positions cloud = run.positions();
  val result = val::object();
  result.set("x", copyOut(cloud.x));
  result.set("y", copyOut(cloud.y));
  return result;
}

val position(const PlaneRun& run, int chain) { return toArray(run.position(chain)); }

val rungsOf(const detail::StepParts& step) {
  val rungs = val::array();
  for (const auto& [temperature, from, end, hasSwapped] : step.rungs()) {
    val rung = val::object();
    rung.set("temperature", temperature);
    rung.set("from", toArray(from));
    rung.set("end", toArray(end));
    rung.set("hasSwapped", hasSwapped);
    rungs.call<void>("push", rung);
  }
  return rungs;
}

val lastStep(const PlaneRun& run) {
  const detail::StepParts& step = detail::engineOf(run).lastStep();
  if (step.parts().empty()) return val::undefined();
  val parts = val::array();
  for (const auto& [kind, from, end, isVector] : step.parts()) {
    val part = val::object();
    part.set("kind", kind);
    if (isVector) part.set("isVector", true);
    part.set("from", toArray(from));
    part.set("end", toArray(end));
    parts.call<void>("push", part);
  }
  val result = val::object();
  result.set("start", toArray(step.start()));
  result.set("parts", parts);
  if (!step.rungs().empty()) result.set("rungs", rungsOf(step));
  if (const auto& verdict = step.verdict()) {
    result.set("ratio", verdict->ratio);
    result.set("accepted", verdict->accepted);
  }
  return result;
}

val ownRule(const PlaneRun& run) {
  const std::optional<std::string> rule = detail::engineOf(run).asRule();
  return rule ? val(*rule) : val::undefined();
}

void setParameters(PlaneRun& run, const val& values) { run.setParameters(as<Parameters>(values)); }

val moments(const PlaneRun& run) { return fromMoments(run.moments()); }

}  // namespace

EMSCRIPTEN_BINDINGS(runs) {
  emscripten::class_<Run>("Run");
  emscripten::class_<PlaneRun, emscripten::base<Run>>("PlaneRun");
  bind<openPlane>("openPlane");
  bind<advance>("advance");
  bind<iteration>("iteration");
  bind<warnings>("warnings");
  bind<notes>("notes");
  bind<isStuck>("isStuck");
  bind<acceptance>("acceptance");
  bind<positions>("positions");
  bind<position>("position");
  bind<lastStep>("lastStep");
  bind<ownRule>("ownRule");
  bind<setParameters>("setParameters");
  bind<moments>("moments");
}

}  // namespace langevin::bindings
