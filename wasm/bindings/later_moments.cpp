#include "langevin/statistics/later_moments.hpp"

#include "convert.hpp"
#include "guarded.hpp"

namespace langevin::bindings {
namespace {

detail::CountedMoments toCountedMoments(const val& given) {
  return {as<double>(given["samples"]), toVector<float>(given["mean"]),
          toVector<float>(given["variance"])};
}

val momentsAfter(const val& early, const val& all) {
  const detail::CountedMoments later =
      detail::laterMoments(toCountedMoments(early), toCountedMoments(all));
  val result = val::object();
  result.set("mean", copyOut(later.mean));
  result.set("variance", copyOut(later.variance));
  return result;
}

}  // namespace

EMSCRIPTEN_BINDINGS(laterMoments) { bind<momentsAfter>("laterMoments"); }

}  // namespace langevin::bindings
