#pragma once

#include <algorithm>
#include <span>
#include <string>

#include "langevin/picture.hpp"
#include "langevin/support/checks.hpp"
#include "langevin/support/picture_view.hpp"

// Between the public Picture and the kernels' flat arrays.
namespace langevin::detail {

inline Shape checkedShape(const std::string& field, std::int64_t width, std::int64_t height) {
  const Shape shape{checkCount(field + ".width", width, 1, maxPixels),
                    checkCount(field + ".height", height, 1, maxPixels)};
  checkCount(field + ".width × " + field + ".height", width * height, 1, maxPixels);
  return shape;
}

inline PictureView checkedView(const std::string& field, const Picture& picture) {
  const PictureView view{checkedShape(field, static_cast<std::int64_t>(picture.shape(1)),
                                      static_cast<std::int64_t>(picture.shape(0))),
                         {picture.data(), picture.size()}};
  checkValues(field + ".pixels", view.pixels);
  return view;
}

inline Picture toPicture(const Picture::shape_type& shape, std::span<const float> pixels) {
  Picture picture(shape);
  std::copy(pixels.begin(), pixels.end(), picture.data());
  return picture;
}

}  // namespace langevin::detail
