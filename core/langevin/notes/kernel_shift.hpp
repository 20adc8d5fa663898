#pragma once

#include "langevin/image_model.hpp"

namespace langevin::detail {

/// Whether a blur's kernel seems meant for another origin than its middle pixel. A kernel that is
/// lopsided by nature, such as that of a motion in one direction, does not count.
bool looksShifted(const Picture& kernel);

}  // namespace langevin::detail
