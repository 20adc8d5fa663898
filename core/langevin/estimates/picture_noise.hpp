#pragma once

#include <optional>

#include "langevin/notes/seen_noise.hpp"

namespace langevin::detail {

/// Only the model's blur and operators count. It is empty if too little of the picture shows noise,
/// or if the observation is a scan and no picture.
std::optional<SeenNoise> pictureNoise(PictureView observed, const ImageModel& model);

/// The same, but it throws where that is empty.
SeenNoise estimatePictureNoise(PictureView observed, const ImageModel& model);

}  // namespace langevin::detail
