#pragma once

#include <optional>

#include "langevin/support/picture_view.hpp"

namespace langevin::detail {

/// The standard deviation of white noise in a picture, unless too little of it shows noise.
///
/// A second difference in both directions removes smooth parts and upright edges (Immerkær, 1996).
/// The median of what is left ignores the other edges.
std::optional<double> noiseLevel(PictureView picture);

}  // namespace langevin::detail
