#include "langevin/statistics/merging.hpp"

#include "convert.hpp"
#include "guarded.hpp"

namespace langevin::bindings {
namespace {

using detail::Batches;

Batches openBatches() { return {}; }

val recordBatch(Batches& batches, const val& runningMean) {
  batches.record(toVector<float>(runningMean));
  val result = val::object();
  result.set("next", static_cast<double>(batches.next()));
  result.set("batches", batches.count());
  result.set("scatter", copyOut(batches.scatter()));
  return result;
}

val mergeChains(const val& given) {
  std::vector<detail::ChainSummary> chains(given["length"].as<std::size_t>());
  for (std::size_t i = 0; i < chains.size(); ++i) {
    const val chain = given[i];
    chains[i] = {as<double>(chain["samples"]), toVector<float>(chain["mean"]),
                 toVector<float>(chain["variance"]), as<double>(chain["batches"]),
                 toVector<float>(chain["scatter"])};
  }
  const detail::Merged merged = detail::merge(chains);
  val result = val::object();
  result.set("mean", copyOut(merged.mean));
  result.set("variance", copyOut(merged.variance));
  result.set("rhat", copyOut(merged.rhat));
  if (!merged.errorIsSound) return result;
  val error = val::object();
  error.set("map", copyOut(merged.error));
  error.set("overall", merged.overallError);
  result.set("error", error);
  return result;
}

}  // namespace

EMSCRIPTEN_BINDINGS(merging) {
  emscripten::class_<Batches>("Batches");
  bind<openBatches>("openBatches");
  bind<recordBatch>("recordBatch");
  bind<mergeChains>("merge");
}

}  // namespace langevin::bindings
