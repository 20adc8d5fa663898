#include "convert.hpp"
#include "guarded.hpp"
#include "langevin/statistics/histogram.hpp"

namespace langevin::bindings {
namespace {

val histogram(const val& values, const val& bins) {
  return copyOut(detail::histogram(toVector<float>(values), toBins(bins)));
}

val planeHistogram(const val& cloud, const val& across, const val& up) {
  return copyOut(detail::histogram(toVector<float>(cloud["x"]), toVector<float>(cloud["y"]),
                                   toBins(across), toBins(up)));
}

}  // namespace

EMSCRIPTEN_BINDINGS(statistics) {
  bind<histogram>("histogram");
  bind<planeHistogram>("planeHistogram");
}

}  // namespace langevin::bindings
