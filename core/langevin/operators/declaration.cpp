#include "langevin/operators/declaration.hpp"

#include "langevin/support/pictures.hpp"

namespace langevin::detail {

Shape shapeOf(const std::string& field, PictureSize size) {
  return checkedShape(field, size.width, size.height);
}

void checkSide(const std::string& field, Shape given, Shape needed, const char* whose) {
  if (given != needed)
    refuse(field, showShape(needed) + ", the size of " + whose, showShape(given));
}

Buffer checkedMarks(const std::string& field, const Picture& marks, Shape shape) {
  const PictureView view = viewOf(field, marks);
  checkSide(field, view.shape, shape, "the picture that it acts on");
  for (std::size_t i = 0; i < view.pixels.size(); ++i) {
    if (view.pixels[i] != 0 && view.pixels[i] != 1)
      refuse(field + ".pixels[" + std::to_string(i) + "]", "0 or 1", show(view.pixels[i]));
  }
  if (magnitudeOf(view.pixels) == 0) refuse(field, "1 somewhere", "a mask that hides everything");
  return {view.pixels.begin(), view.pixels.end()};
}

}  // namespace langevin::detail
