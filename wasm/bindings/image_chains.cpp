#include "convert_pictures.hpp"
#include "guarded.hpp"
#include "langevin/runs/image_chain.hpp"

namespace langevin::bindings {
namespace {

using detail::ImageChain;

detail::ChainPlan toPlan(const val& from) {
  detail::ChainPlan plan;
  readField(from, "chains", plan.chains);
  readField(from, "burnIn", plan.burnIn);
  readField(from, "samples", plan.samples);
  readField(from, "accuracy", plan.accuracy);
  readField(from, "seed", plan.seed);
  readField(from, "intervals", plan.intervals);
  return plan;
}

ImageChain openChain(const val& problem, const val& plan, int index) {
  const auto [observed, model] = Problem(problem);
  return {observed, model, toSampler(problem["sampler"]), toPlan(plan), index};
}

double advanceChain(ImageChain& chain, const val& most) {
  return static_cast<double>(chain.advance(as<std::int64_t>(most)));
}

double chainIteration(const ImageChain& chain) {
  return static_cast<double>(chain.run().iteration());
}
val chainState(const ImageChain& chain) { return copyOut(chain.run().state().pixels); }
double chainPixel(const ImageChain& chain, int row, int column) {
  return averageOver(chain.run(), {column, row, 1, 1});
}

val chainStatus(const ImageChain& chain) {
  val result = val::object();
  result.set("iteration", chainIteration(chain));
  result.set("done", chain.isDone());
  result.set("stuck", chain.isStuck());
  result.set("notes", fromNotes(chain.run().notes()));
  if (const auto share = chain.run().acceptance()) result.set("acceptance", *share);
  return result;
}

val fromInterval(const std::array<std::vector<float>, 2>& interval) {
  val result = val::object();
  result.set("low", copyOut(interval[0]));
  result.set("high", copyOut(interval[1]));
  return result;
}

val fromChain(const detail::ChainSummary& summary) {
  val result = val::object();
  result.set("samples", summary.samples);
  result.set("mean", copyOut(summary.mean));
  result.set("variance", copyOut(summary.variance));
  result.set("batches", summary.batches);
  result.set("scatter", copyOut(summary.scatter));
  result.set("stuck", summary.stuck);
  result.set("interval", fromInterval(summary.interval));
  return result;
}

detail::ChainSummary toChain(const val& chain) {
  return {as<double>(chain["samples"]),
          toVector<float>(chain["mean"]),
          toVector<float>(chain["variance"]),
          as<double>(chain["batches"]),
          toVector<float>(chain["scatter"]),
          chain["stuck"].as<bool>(),
          {toVector<float>(chain["interval"]["low"]), toVector<float>(chain["interval"]["high"])}};
}

val chainSummary(ImageChain& chain) {
  const std::optional<detail::PictureSummary> summary = chain.summary();
  if (!summary) return val::undefined();
  val result = val::object();
  result.set("values", fromChain(summary->values));
  result.set("regions", fromChain(summary->regions));
  return result;
}

val mergeChains(ImageChain& own, const val& others, const val& givenPlan) {
  std::vector<detail::PictureSummary> chains;
  if (auto summary = own.summary()) chains.push_back(std::move(*summary));
  for (std::size_t i = 0; i < others["length"].as<std::size_t>(); ++i)
    chains.push_back({toChain(others[i]["values"]), toChain(others[i]["regions"])});
  if (chains.empty()) return val::undefined();
  const bool areSeveral = chains.size() > 1;
  const detail::MergedPicture merged = detail::merge(std::move(chains), shapeOf(own.run()));
  const detail::ChainPlan plan = toPlan(givenPlan);
  val result = val::object();
  result.set("samples", merged.samples);
  result.set("samplesNeeded", plan.samplesNeeded(merged));
  result.set("enough", plan.isMetBy(merged));
  result.set("hasEnoughDraws", merged.hasEnoughDraws());
  result.set("mean", copyOut(merged.mean));
  result.set("variance", copyOut(merged.variance));
  if (areSeveral) result.set("rhat", copyOut(merged.rhat));
  if (!merged.errorIsSound) return result;
  if (!merged.interval[0].empty()) result.set("interval", fromInterval(merged.interval));
  val error = val::object();
  error.set("map", copyOut(merged.error));
  error.set("overall", merged.overallError);
  result.set("error", error);
  return result;
}

}  // namespace

EMSCRIPTEN_BINDINGS(imageChains) {
  emscripten::class_<ImageChain>("ImageChain");
  bind<openChain>("openChain");
  bind<advanceChain>("advanceChain");
  bind<chainIteration>("chainIteration");
  bind<chainState>("chainState");
  bind<chainPixel>("chainPixel");
  bind<chainStatus>("chainStatus");
  bind<chainSummary>("chainSummary");
  bind<mergeChains>("mergeChains");
}

}  // namespace langevin::bindings
