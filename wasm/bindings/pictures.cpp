#include "convert_pictures.hpp"
#include "guarded.hpp"
#include "langevin/operators/patterns.hpp"
#include "langevin/operators/registry.hpp"
#include "langevin/potentials/image_potential.hpp"
#include "langevin/potentials/observation.hpp"
#include "langevin/statistics/picture_error.hpp"

namespace langevin::bindings {
namespace {

detail::Shape toShape(const val& size) {
  return {size["width"].as<std::size_t>(), size["height"].as<std::size_t>()};
}

val observe(const val& original, const val& model, const val& seed) {
  return fromPicture(
      detail::observe(toPicture("original", original), toModel(model), as<std::uint64_t>(seed)));
}

val unknownShape(const val& observed, const val& model) {
  const detail::FlatPicture picture = toPicture("observed", observed);
  return fromShape(detail::unknownShape(toModel(model), picture.shape),
                   detail::PictureView(picture).channels());
}

val applyModel(const val& picture, const val& model) {
  return fromPicture(detail::applyModel(toPicture("picture", picture), toModel(model)));
}

val motionKernel(double length, double degrees) {
  return fromPicture(detail::motionKernel(length, degrees));
}
val discKernel(double radius) { return fromPicture(detail::discKernel(radius)); }

val frequencies(const val& pattern, double share, const val& size) {
  const auto place =
      static_cast<int>(placeOf("pattern", {"spokes", "rows", "random", "low"}, pattern));
  return fromPicture(
      frequenciesOf(static_cast<detail::FrequencyPattern>(place), share, toShape(size)));
}

double shareInside(const val& original, const val& interval, const val& model) {
  const detail::Domain domain = detail::domainOfModel(toModel(model));
  return detail::shareInside(toVector<float>(original), toVector<float>(interval["low"]),
                             toVector<float>(interval["high"]), domain.lower(), domain.upper());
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
  bind<unknownShape>("unknownShape");
  bind<applyModel>("applyModel");
  bind<motionKernel>("motionKernel");
  bind<discKernel>("discKernel");
  bind<frequencies>("frequencies");
  bind<shareInside>("shareInside");
  bind<psnr>("psnr");
  bind<summedSquaredError>("summedSquaredError");
}

}  // namespace langevin::bindings
