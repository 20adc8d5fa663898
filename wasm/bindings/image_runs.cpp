#include "convert_pictures.hpp"
#include "guarded.hpp"
#include "langevin/runs/picture_run.hpp"
#include "langevin/support/pictures.hpp"

namespace langevin::bindings {
namespace {

using detail::PictureRun;

PictureRun openImage(const val& settings) {
  ImageOptions options;
  readField(settings, "burnIn", options.burnIn);
  readField(settings, "seed", options.seed);
  readField(settings, "quantiles", options.quantiles);
  readField(settings, "chains", options.chains);
  if (!settings["start"].isUndefined()) {
    const detail::FlatPicture start = toPicture("start", settings["start"]);
    if (detail::PictureView(start).channels() == 3) {
      options.start = detail::toColourPicture(start);
    } else {
      options.start = detail::toPicture(start);
    }
  }
  const auto [observed, model] = Problem(settings);
  return {observed, model, toSampler(settings["sampler"]), options};
}

val state(const PictureRun& run) { return copyOut(run.state().pixels); }
val mean(const PictureRun& run) { return copyOut(run.mean().pixels); }
val variance(const PictureRun& run) { return copyOut(run.variance().pixels); }
val rhat(const PictureRun& run) { return copyOut(run.rhat().pixels); }
val monteCarloError(const PictureRun& run) { return copyOut(run.monteCarloError().pixels); }
val quantile(const PictureRun& run, double probability) {
  return copyOut(run.quantile(probability).pixels);
}

}  // namespace

EMSCRIPTEN_BINDINGS(imageRuns) {
  emscripten::class_<PictureRun, emscripten::base<Run>>("PictureRun");
  bind<openImage>("openImage");
  bind<state>("state");
  bind<mean>("mean");
  bind<variance>("variance");
  bind<rhat>("rhat");
  bind<monteCarloError>("monteCarloError");
  bind<quantile>("quantile");
}

}  // namespace langevin::bindings
