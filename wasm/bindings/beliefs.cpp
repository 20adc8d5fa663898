#include "convert_pictures.hpp"
#include "guarded.hpp"
#include "langevin/references/label_beliefs.hpp"

namespace langevin::bindings {
namespace {

using detail::LabelBeliefs;

LabelBeliefs openBeliefs(const val& settings) {
  BeliefOptions options;
  readField(settings, "labels", options.labels);
  readField(settings, "range", options.range);
  readField(settings, "sweeps", options.sweeps);
  return {toGreyPicture("observed", settings["observed"]), toModel(settings["model"]), options};
}

double sweep(LabelBeliefs& beliefs) { return beliefs.sweep(); }

val beliefMoments(const LabelBeliefs& beliefs) {
  const PictureMoments moments = beliefs.moments();
  val result = val::object();
  result.set("mean", copyOut(moments.mean));
  result.set("variance", copyOut(moments.variance));
  return result;
}

val beliefMarginal(const LabelBeliefs& beliefs, std::size_t pixel) {
  val result = val::object();
  result.set("labels", copyOut(beliefs.labels()));
  result.set("masses", copyOut(beliefs.marginal(pixel)));
  return result;
}

}  // namespace

EMSCRIPTEN_BINDINGS(beliefs) {
  emscripten::class_<LabelBeliefs>("Beliefs");
  bind<openBeliefs>("openBeliefs");
  bind<sweep>("sweep");
  bind<beliefMoments>("beliefMoments");
  bind<beliefMarginal>("beliefMarginal");
}

}  // namespace langevin::bindings
