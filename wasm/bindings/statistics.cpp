#include "convert.hpp"
#include "guarded.hpp"
#include "langevin/diagnostics.hpp"
#include "langevin/statistics/autocorrelation.hpp"
#include "langevin/statistics/histogram.hpp"
#include "langevin/statistics/point_moments.hpp"
#include "langevin/transport.hpp"

namespace langevin::bindings {
namespace {

val histogram(const val& values, const val& bins) {
  return copyOut(detail::histogram(toVector<float>(values), toBins(bins)));
}

val planeHistogram(const val& cloud, const val& across, const val& up) {
  return copyOut(detail::histogram(toVector<float>(cloud["x"]), toVector<float>(cloud["y"]),
                                   toBins(across), toBins(up)));
}

val pointMoments(const val& cloud) {
  return fromMoments(detail::momentsOf(toVector<float>(cloud["x"]), toVector<float>(cloud["y"])));
}

Cloud toCloud(const val& from) {
  Cloud cloud{toVector<double>(from["x"]), toVector<double>(from["y"])};
  if (!from["weights"].isUndefined()) cloud.weights = toVector<double>(from["weights"]);
  return cloud;
}

double transport(const val& a, const val& b) { return squaredWasserstein(toCloud(a), toCloud(b)); }

val diagnoseChains(const val& chains) { return fromDiagnosis(diagnose(toArrays(chains))); }

val autocorrelation(const val& chains) {
  return copyOut(detail::autocorrelation(toArrays(chains)));
}

}  // namespace

EMSCRIPTEN_BINDINGS(statistics) {
  bind<histogram>("histogram");
  bind<planeHistogram>("planeHistogram");
  bind<pointMoments>("pointMoments");
  bind<diagnoseChains>("diagnose");
  bind<autocorrelation>("autocorrelation");
  bind<transport>("squaredWasserstein");
}

}  // namespace langevin::bindings
