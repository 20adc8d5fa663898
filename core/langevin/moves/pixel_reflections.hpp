#pragma once

#include "langevin/moves/pixel_moves.hpp"

namespace langevin::detail {

/// moves = 2(c − x), where c is a guess at each pixel's mean given all others. It does not depend
/// on the pixel's own value x, so making the move twice leads back to x. With a blur, that holds up
/// to rounding.
void findReflections(const PixelGroup& group, float* moves);

}  // namespace langevin::detail
