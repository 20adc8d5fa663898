#include "langevin/operators/declaration.hpp"

#include "langevin/support/pictures.hpp"

namespace langevin::detail {

Buffer checkedMarks(const std::string& field, const Picture& marks, Shape shape) {
  const PictureView view = viewOf(field, marks);
  if (view.shape != shape) {
    refuse(field, showShape(shape) + ", the size of the picture that it acts on",
           showShape(view.shape));
  }
  for (std::size_t i = 0; i < view.pixels.size(); ++i) {
    if (view.pixels[i] != 0 && view.pixels[i] != 1)
      refuse(field + ".pixels[" + std::to_string(i) + "]", "0 or 1", show(view.pixels[i]));
  }
  if (magnitudeOf(view.pixels) == 0) refuse(field, "1 somewhere", "a mask that hides everything");
  return {view.pixels.begin(), view.pixels.end()};
}

}  // namespace langevin::detail
