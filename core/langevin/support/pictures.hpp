#pragma once

#include <algorithm>
#include <span>
#include <string>

#include "langevin/picture.hpp"
#include "langevin/support/checks.hpp"
#include "langevin/support/picture_view.hpp"

// Between the public pictures and the kernels' flat arrays.
namespace langevin::detail {

/// Checks the shape, but not the values.
PictureView viewOf(const std::string& field, const auto& picture) {
  if (picture.dimension() == 3 && picture.shape().back() != 3)
    refuse(field + ".channels", "3", std::to_string(picture.shape().back()));
  return {checkedShape(field, static_cast<std::int64_t>(picture.shape(1)),
                       static_cast<std::int64_t>(picture.shape(0))),
          {picture.data(), picture.size()}};
}

inline PictureView checkedView(const std::string& field, const Picture& picture) {
  const PictureView view = viewOf(field, picture);
  checkValues(field + ".pixels", view.pixels);
  return view;
}

inline Picture toPicture(const Picture::shape_type& shape, std::span<const float> pixels) {
  Picture picture(shape);
  std::copy(pixels.begin(), pixels.end(), picture.data());
  return picture;
}

inline Picture toPicture(PictureView view) {
  return toPicture({view.shape.height, view.shape.width}, view.pixels);
}

inline ColourPicture toColourPicture(PictureView view) {
  ColourPicture picture(ColourPicture::shape_type{view.shape.height, view.shape.width, 3});
  std::copy(view.pixels.begin(), view.pixels.end(), picture.data());
  return picture;
}

}  // namespace langevin::detail
