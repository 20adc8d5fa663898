#include "convert.hpp"
#include "guarded.hpp"
#include "langevin/exact_law.hpp"
#include "langevin/references/distances.hpp"
#include "langevin/references/law_check.hpp"
#include "langevin/references/split_law.hpp"

namespace langevin::bindings {
namespace {

using detail::PlaneLaw;
using detail::Ruler;
using detail::SplitLaw;

std::optional<Sampler> toOptionalSampler(const val& from) {
  if (from.isUndefined()) return std::nullopt;
  return toSampler(from);
}

val fromExactLaw(const ExactLaw& law) {
  val result = fromMoments(law.moments);
  result.set("massOnKink", toArray(law.massOnKink));
  result.set("squaredBias", law.squaredBias);
  return result;
}

SplitLaw openSplitLaw(const val& target, const val& sampler) {
  return SplitLaw(toSplitTarget(target), toOptionalSampler(sampler));
}

val describeLaw(const SplitLaw& law) { return fromExactLaw(law.summary()); }

val lawMoments(const PlaneLaw& law) {
  const auto withNulls = [](const auto& pair) {
    return toArray(std::array{orNull(pair[0]), orNull(pair[1])});
  };
  const auto [mean, covariance] = law.knownMoments();
  val result = val::object();
  result.set("mean", withNulls(mean));
  result.set("covariance", toArray(std::array{withNulls(covariance[0]), withNulls(covariance[1])}));
  return result;
}

bool isSettled(const PlaneLaw& law) { return law.isSettled(); }

double lawQuantile(const PlaneLaw& law, std::size_t projection, double share) {
  return law.projections().at(projection).law.quantile(share);
}

val lawMarginal(const PlaneLaw& law, std::size_t coordinate, const val& bins) {
  return copyOut(law.marginal(coordinate, toBins(bins)));
}

Positions toPositions(const val& from) {
  return {toVector<float>(from["x"]), toVector<float>(from["y"])};
}

val sharesOnKinks(const val& target, const val& points) {
  return toArray(detail::sharesOnKinks(toSplitTarget(target).op, toPositions(points)));
}

val mismatchOf(const PlaneLaw& law, const val& points) {
  const std::optional<detail::Mismatch> mismatch = detail::mismatchOf(law, toPositions(points));
  if (!mismatch) return val::undefined();
  constexpr std::array kinds{"mean", "variance", "covariance", "shape"};
  val result = val::object();
  result.set("kind", std::string(kinds.at(static_cast<std::size_t>(mismatch->kind))));
  result.set("coordinate", mismatch->coordinate);
  result.set("measured", mismatch->measured);
  result.set("exact", mismatch->exact);
  return result;
}

Ruler openRuler(const PlaneLaw& law) { return Ruler(law); }

double measure(const Ruler& ruler, const val& distance, const val& points) {
  return ruler.measure(toDistance(distance), toPositions(points));
}

double noiseFloor(const Ruler& ruler, const val& distance, std::size_t count, int draws) {
  return ruler.noiseFloor(toDistance(distance), count, draws);
}

}  // namespace

EMSCRIPTEN_BINDINGS(laws) {
  emscripten::class_<PlaneLaw>("Law");
  emscripten::class_<SplitLaw, emscripten::base<PlaneLaw>>("SplitLaw");
  emscripten::class_<Ruler>("Ruler");
  bind<openSplitLaw>("openSplitLaw");
  bind<describeLaw>("describeLaw");
  bind<lawMoments>("lawMoments");
  bind<isSettled>("isSettled");
  bind<lawQuantile>("lawQuantile");
  bind<lawMarginal>("lawMarginal");
  bind<sharesOnKinks>("sharesOnKinks");
  bind<mismatchOf>("mismatchOf");
  bind<openRuler>("openRuler");
  bind<measure>("measure");
  bind<noiseFloor>("noiseFloor");
}

}  // namespace langevin::bindings
