#pragma once

#include <optional>
#include <span>

#include "langevin/note.hpp"
#include "langevin/support/picture_view.hpp"

namespace langevin::detail {

/// A note if the views show an axis of rotation that misses the middle of the detectors.
///
/// An object's centre of mass projects to a · cos θ + b · sin θ about that axis, so a constant term
/// in the views' centres is the axis's offset. `sinogram` has a row for each angle, in degrees.
std::optional<Note> noteOnAxis(Shape shape, std::span<const float> sinogram,
                               std::span<const double> angles, double noise);

}  // namespace langevin::detail
