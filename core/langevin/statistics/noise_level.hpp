#pragma once

#include "langevin/support/picture_view.hpp"

namespace langevin::detail {

/// The standard deviation of white noise in a picture, or 0 if it is too small to tell.
///
/// A second difference in both directions removes smooth parts and upright edges (Immerkær, 1996).
/// The median of what is left ignores the other edges.
double noiseLevel(PictureView picture);

/// Settings to start from for an observed picture.
struct Suggestion {
  double noise = 0;
  double weight = 0;
  double step = 0;
};

/// The paper's denoising problem, scaled to the picture's noise.
Suggestion suggestFor(PictureView observed);

}  // namespace langevin::detail
