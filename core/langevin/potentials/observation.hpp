#pragma once

#include <cstdint>
#include <vector>

#include "langevin/image_model.hpp"
#include "langevin/support/picture_view.hpp"

namespace langevin::detail {

/// Ax, without noise.
FlatPicture applyModel(PictureView picture, const ImageModel& model);

/// What the model says a camera would record: A · original, with the noise of its loss. It is not
/// clipped, and it is NaN where the model hides a pixel.
FlatPicture observe(PictureView original, const ImageModel& model, std::uint64_t seed);

}  // namespace langevin::detail
