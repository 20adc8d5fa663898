#include "langevin/support/pictures.hpp"

#include "convert.hpp"
#include "guarded.hpp"
#include "langevin/operators/registry.hpp"
#include "langevin/potentials/observation.hpp"
#include "langevin/statistics/noise_level.hpp"
#include "langevin/statistics/picture_error.hpp"

namespace langevin::bindings {
namespace {

val fromShape(detail::Shape shape) {
  val result = val::object();
  result.set("width", shape.width);
  result.set("height", shape.height);
  return result;
}

val observe(const val& original, const val& givenModel, const val& seed) {
  const Picture picture = toPicture("original", original);
  const detail::PictureView view = detail::checkedView("original", picture);
  const ImageModel model = toModel(givenModel);
  val result = fromShape(detail::operatorOf(model, view.shape)->output());
  result.set("pixels", copyOut(detail::observe(view, model, as<std::uint64_t>(seed))));
  return result;
}

val unknownShape(const val& observed, const val& model) {
  return fromShape(detail::unknownShape(
      toModel(model), {observed["width"].as<std::size_t>(), observed["height"].as<std::size_t>()}));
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
  bind<unknownShape>("unknownShape");
  bind<noiseLevel>("noiseLevel");
  bind<psnr>("psnr");
  bind<summedSquaredError>("summedSquaredError");
}

}  // namespace langevin::bindings
