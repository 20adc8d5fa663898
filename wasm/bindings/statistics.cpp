#include "convert.hpp"
#include "guarded.hpp"
#include "langevin/statistics/histogram.hpp"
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

Cloud toCloud(const val& from) {
  Cloud cloud{toVector<double>(from["x"]), toVector<double>(from["y"])};
  if (!from["weights"].isUndefined()) cloud.weights = toVector<double>(from["weights"]);
  return cloud;
}

double transport(const val& a, const val& b) { return squaredWasserstein(toCloud(a), toCloud(b)); }

}  // namespace

EMSCRIPTEN_BINDINGS(statistics) {
  bind<histogram>("histogram");
  bind<planeHistogram>("planeHistogram");
  bind<transport>("squaredWasserstein");
}

}  // namespace langevin::bindings
