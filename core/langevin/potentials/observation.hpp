#pragma once

#include <cstdint>
#include <vector>

#include "langevin/image_model.hpp"
#include "langevin/support/picture_view.hpp"

namespace langevin::detail {

/// What the model says a camera would record: blur(original) + noise · N(0, I), not clipped.
std::vector<float> observe(PictureView original, const ImageModel& model, std::uint64_t seed);

}  // namespace langevin::detail
