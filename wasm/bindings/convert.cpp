#include "convert.hpp"

#include "langevin/support/pictures.hpp"

namespace langevin::bindings {
namespace {

bool says(const val& object, const char* name, const char* word) {
  return object[name].strictlyEquals(val(word));
}

}  // namespace

void read(const val& from, double& to) { to = from.as<double>(); }
void read(const val& from, std::int64_t& to) { to = static_cast<std::int64_t>(from.as<double>()); }
void read(const val& from, std::uint64_t& to) {
  to = static_cast<std::uint64_t>(from.as<double>());
}
void read(const val& from, Point& to) { to = {from[0].as<double>(), from[1].as<double>()}; }

SplitTarget toSplitTarget(const val& from) {
  return {.center = as<Point>(from["center"]),
          .penalty = says(from, "penalty", "l1") ? Penalty::L1 : Penalty::Mixed,
          .weight = as<double>(from["weight"]),
          .op = says(from, "operator", "difference") ? Operator::Difference : Operator::Identity};
}

Sampler toSampler(const val& from) {
  Sampler sampler{.scheme = from["scheme"].as<std::string>()};
  readField(from, "step", sampler.step);
  readField(from, "smoothing", sampler.smoothing);
  readField(from, "halvedAfter", sampler.halvedAfter);
  readField(from, "stages", sampler.stages);
  readField(from, "friction", sampler.friction);
  return sampler;
}

ImageModel toModel(const val& from) {
  ImageModel model;
  readField(from, "noise", model.noise);
  readField(from, "weight", model.weight);
  readField(from, "ridge", model.ridge);
  if (says(from, "tv", "isotropic")) model.tv = TotalVariation::Isotropic;
  if (const val blur = from["blur"]; !blur.isUndefined()) {
    model.blur = {.size = as<std::int64_t>(blur["size"]), .sigma = as<double>(blur["sigma"])};
    if (says(blur, "boundary", "periodic")) model.blur->boundary = Boundary::Periodic;
  }
  return model;
}

Picture toPicture(const std::string& field, const val& from) {
  const detail::Shape shape = detail::checkedShape(field, as<std::int64_t>(from["width"]),
                                                   as<std::int64_t>(from["height"]));
  const auto length = as<std::int64_t>(from["pixels"]["length"]);
  if (length != static_cast<std::int64_t>(shape.pixels())) {
    detail::refuse(field + ".pixels",
                   "width × height = " + std::to_string(shape.pixels()) + " numbers",
                   std::to_string(length));
  }
  return detail::toPicture({shape.height, shape.width}, toVector<float>(from["pixels"]));
}

detail::Bins toBins(const val& from) {
  return {as<double>(from["low"]), as<double>(from["high"]), from["count"].as<std::size_t>()};
}

val fromMoments(const Moments& moments) {
  val result = val::object();
  result.set("mean", toArray(moments.mean));
  result.set("covariance",
             toArray(std::array{toArray(moments.covariance[0]), toArray(moments.covariance[1])}));
  return result;
}

}  // namespace langevin::bindings
