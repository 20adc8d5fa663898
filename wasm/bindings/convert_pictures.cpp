#include "convert_pictures.hpp"

#include "langevin/operators/registry.hpp"
#include "langevin/potentials/image_potential.hpp"
#include "langevin/support/pictures.hpp"

namespace langevin::bindings {
namespace {

void readPart(const std::string& field, const val& from, Picture& to) {
  to = toGreyPicture(field, from);
}

void readPart(const std::string& /*field*/, const val& from, PictureSize& to) {
  to = {as<std::int64_t>(from["width"]), as<std::int64_t>(from["height"])};
}

void readPart(const std::string& /*field*/, const val& from, std::vector<double>& to) {
  to = toVector<double>(from);
}

void readPart(const std::string& field, const val& from, std::vector<std::int64_t>& to) {
  for (const double index : toVector<double>(from)) {
    if (index != std::floor(index) || std::abs(index) > 1e15)
      detail::refuse(field + "[" + std::to_string(to.size()) + "]", "a whole-number index",
                     detail::show(index));
    to.push_back(static_cast<std::int64_t>(index));
  }
}

ImageOperator toOperator(const std::string& field, const val& from) {
  ImageOperator result;
  detail::Operators::forEach([&]<class Kind>() {
    if (from["kind"].as<std::string>() != Kind::name) return;
    auto own = readFields(field, from, Kind::settings());
    Kind::forEachPart(
        own, [&](const char* name, auto& part) { readPart(field + "." + name, from[name], part); });
    result = std::move(own);
  });
  return result;
}

}  // namespace

detail::FlatPicture toPicture(const std::string& field, const val& from) {
  const detail::Shape shape = detail::checkedShape(field, as<std::int64_t>(from["width"]),
                                                   as<std::int64_t>(from["height"]));
  std::int64_t channels = 1;
  readField(from, "channels", channels);
  const std::int64_t needed = channels * static_cast<std::int64_t>(shape.pixels());
  const auto length = as<std::int64_t>(from["pixels"]["length"]);
  if (length != needed) {
    detail::refuse(field + ".pixels",
                   (channels == 1 ? "width × height = " : "width × height × channels = ") +
                       std::to_string(needed) + " numbers" +
                       (length == 3 * needed ? ", or three times that with channels: 3" : ""),
                   std::to_string(length));
  }
  return {shape, toVector<float>(from["pixels"])};
}

Picture toGreyPicture(const std::string& field, const val& from) {
  const detail::FlatPicture picture = toPicture(field, from);
  if (picture.pixels.size() != picture.shape.pixels())
    detail::refuse(field + ".channels", "1 here: colour does not apply", "3");
  return detail::toPicture(picture);
}

ImageModel toModel(const val& from) {
  ImageModel model = readFields("model", from, detail::modelSettings());
  if (!from["blur"].isUndefined())
    model.blur = readFields("model.blur", from["blur"], detail::GaussianBlur::settings());
  const val operators = from["operators"];
  for (std::size_t i = 0; !operators.isUndefined() && i < operators["length"].as<std::size_t>();
       ++i)
    model.operators.push_back(
        toOperator("model.operators[" + std::to_string(i) + "]", operators[i]));
  return model;
}

val fromShape(detail::Shape shape, std::size_t channels) {
  val result = val::object();
  result.set("width", shape.width);
  result.set("height", shape.height);
  result.set("channels", channels);
  return result;
}

val fromPicture(detail::PictureView picture) {
  val result = fromShape(picture.shape, picture.channels());
  result.set("pixels", copyOut(picture.pixels));
  return result;
}

}  // namespace langevin::bindings
