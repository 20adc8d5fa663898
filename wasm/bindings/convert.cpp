#include "convert.hpp"

#include <algorithm>

#include "langevin/operators/registry.hpp"
#include "langevin/potentials/split_potential.hpp"
#include "langevin/samplers/registry.hpp"
#include "langevin/support/pictures.hpp"

namespace langevin::bindings {
namespace {

/// The place of a word in its list.
double placeOf(const std::string& path, const std::vector<std::string_view>& words,
               const val& from) {
  const auto word = from.as<std::string>();
  const auto found = std::find(words.begin(), words.end(), word);
  if (found == words.end()) detail::refuse(path, detail::oneOf(words), '"' + word + '"');
  return static_cast<double>(found - words.begin());
}

template <class Owner>
Owner readFields(const std::string& group, const val& from, const detail::Fields<Owner>& fields,
                 Owner owner = {}) {
  const std::string prefix = group + ".";
  for (const detail::Field<Owner>& field : fields) {
    const std::string name(field.name);
    const val given = from[name];
    if (given.isUndefined()) continue;
    field.set(owner, field.words.empty() ? given.as<double>()
                                         : placeOf(prefix + name, field.words, given));
  }
  return owner;
}

}  // namespace

void read(const val& from, double& to) { to = from.as<double>(); }
void read(const val& from, std::int64_t& to) { to = static_cast<std::int64_t>(from.as<double>()); }
void read(const val& from, std::uint64_t& to) {
  to = static_cast<std::uint64_t>(from.as<double>());
}
void read(const val& from, Point& to) { to = {from[0].as<double>(), from[1].as<double>()}; }

SplitTarget toSplitTarget(const val& from) {
  return readFields("target", from, detail::targetSettings(),
                    {.center = as<Point>(from["center"])});
}

Sampler toSampler(const val& from) {
  return readFields("sampler", from, detail::samplerSettings(),
                    {.scheme = from["scheme"].as<std::string>()});
}

ImageModel toModel(const val& from) {
  ImageModel model = readFields("model", from, detail::modelSettings());
  detail::Operators::forEach([&]<class Kind>() {
    const std::string name(Kind::name);
    if (!from[name].isUndefined())
      model.*Kind::member = readFields("model." + name, from[name], Kind::settings());
  });
  return model;
}

detail::Distance toDistance(const val& from) {
  return static_cast<detail::Distance>(
      static_cast<int>(placeOf("distance", {"axes", "transport", "l1"}, from)));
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
