#pragma once

#include <cstddef>
#include <optional>

#include "langevin/note.hpp"

namespace langevin::detail {

/// About how far one iteration moves a coordinate, and how large that coordinate's values are.
struct CoordinateMove {
  double size = 0;
  double magnitude = 0;
  /// Empty where all coordinates move alike.
  std::optional<std::size_t> coordinate{};
};

/// A note if single precision is too coarse for the move. `step` is 0 for a scheme without one.
std::optional<Note> checkRounding(const CoordinateMove& move, double step);

}  // namespace langevin::detail
