#include "langevin/support/pictures.hpp"

#include "convert.hpp"
#include "guarded.hpp"
#include "langevin/potentials/observation.hpp"
#include "langevin/statistics/noise_level.hpp"
#include "langevin/statistics/picture_error.hpp"

namespace langevin::bindings {
namespace {

val observe(const val& original, const val& model, const val& seed) {
  const Picture picture = toPicture("original", original);
  return copyOut(detail::observe(detail::checkedView("original", picture), toModel(model),
                                 as<std::uint64_t>(seed)));
}

val noiseLevel(const val& observed) {
  const Picture picture = toPicture("observed", observed);
  const auto level = detail::noiseLevel(detail::checkedView("observed", picture));
  return level ? val(*level) : val::undefined();
}

double psnr(const val& estimate, const val& original) {
  return detail::psnr(toVector<float>(estimate), toVector<float>(original));
}

double summedSquaredError(const val& a, const val& b) {
  return detail::summedSquaredError(toVector<float>(a), toVector<float>(b));
}

}  // namespace

EMSCRIPTEN_BINDINGS(pictures) {
  bind<observe>("observe");
  bind<noiseLevel>("noiseLevel");
  bind<psnr>("psnr");
  bind<summedSquaredError>("summedSquaredError");
}

}  // namespace langevin::bindings
