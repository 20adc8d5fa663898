#include "convert_pictures.hpp"
#include "guarded.hpp"
#include "langevin/estimates/hole_check.hpp"
#include "langevin/estimates/mode_search.hpp"
#include "langevin/estimates/picture_noise.hpp"
#include "langevin/estimates/picture_weight.hpp"
#include "langevin/estimates/region_average.hpp"

// Searches that advance a little at a time, so that a worker can be interrupted.
namespace langevin::bindings {
namespace {

using detail::HoleCheck;
using detail::PictureMode;
using detail::PictureWeight;
using detail::RegionAverage;

std::uint64_t seedOf(const val& problem) {
  std::uint64_t seed = 1;
  readField(problem, "seed", seed);
  return seed;
}

PictureMode openMode(const val& problem) {
  const auto [observed, model] = Problem(problem);
  return {observed, model};
}

val advanceMode(PictureMode& search) {
  return search.advance() ? fromPicture(search.result()) : val::undefined();
}

PictureWeight openWeight(const val& problem) {
  const auto [observed, model] = Problem(problem);
  return {observed, model, seedOf(problem)};
}

val advanceWeight(PictureWeight& search) {
  return search.advance() ? val(search.result()) : val::undefined();
}

HoleCheck openHoles(const val& problem) {
  const auto [observed, model] = Problem(problem);
  return {observed, model, seedOf(problem)};
}

val advanceHoles(HoleCheck& search) {
  return search.advance() ? val(search.result()) : val::undefined();
}

template <class Search>
double shareOf(const Search& search) {
  return search.share();
}

val fromNoise(const detail::SeenNoise& seen) {
  val result = val::object();
  result.set("noise", seen.noise);
  result.set("independent", seen.isIndependent);
  return result;
}

val estimateNoise(const val& problem) {
  const auto [observed, model] = Problem(problem);
  return fromNoise(detail::estimatePictureNoise(observed, model));
}

val seenNoise(const val& problem) {
  const auto [observed, model] = Problem(problem);
  const auto seen = detail::pictureNoise(observed, model);
  return seen ? fromNoise(*seen) : val::undefined();
}

RegionAverage openRegion(const val& problem, const val& region) {
  const auto [observed, model] = Problem(problem);
  const auto part = [&](const char* name) { return as<std::int64_t>(region[name]); };
  return {
      observed, model, {part("left"), part("top"), part("width"), part("height")}, seedOf(problem)};
}

val advanceRegion(RegionAverage& search) {
  if (!search.advance()) return val::undefined();
  val channels = val::array();
  for (const auto& [average, contrast] : search.results()) {
    val channel = val::object();
    channel.set("average", fromSummary(average));
    if (contrast) channel.set("contrast", fromSummary(*contrast));
    channels.call<void>("push", channel);
  }
  return channels;
}

}  // namespace

EMSCRIPTEN_BINDINGS(estimates) {
  emscripten::class_<PictureMode>("PictureMode");
  emscripten::class_<PictureWeight>("PictureWeight");
  emscripten::class_<RegionAverage>("RegionAverage");
  emscripten::class_<HoleCheck>("HoleCheck");
  bind<estimateNoise>("estimateNoise");
  bind<seenNoise>("seenNoise");
  bind<openHoles>("openHoles");
  bind<advanceHoles>("advanceHoles");
  bind<shareOf<HoleCheck>>("shareOfHoles");
  bind<shareOf<PictureMode>>("shareOfMode");
  bind<shareOf<PictureWeight>>("shareOfWeight");
  bind<openMode>("openMode");
  bind<advanceMode>("advanceMode");
  bind<openWeight>("openWeight");
  bind<advanceWeight>("advanceWeight");
  bind<openRegion>("openRegion");
  bind<advanceRegion>("advanceRegion");
}

}  // namespace langevin::bindings
