#pragma once

#include "convert.hpp"
#include "langevin/image_model.hpp"
#include "langevin/support/picture_view.hpp"

namespace langevin::bindings {

detail::FlatPicture toPicture(const std::string& field, const val& from);
Picture toGreyPicture(const std::string& field, const val& from);
ImageModel toModel(const val& from);

/// The fields `observed` and `model`.
struct Problem {
  explicit Problem(const val& from)
      : observed(toPicture("observed", from["observed"])), model(toModel(from["model"])) {}

  detail::FlatPicture observed;
  ImageModel model;
};

val fromShape(detail::Shape shape, std::size_t channels);
val fromPicture(detail::PictureView picture);

}  // namespace langevin::bindings
