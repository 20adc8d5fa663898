#include "langevin/notes/rounding.hpp"

#include <limits>
#include <string>

#include "langevin/support/checks.hpp"

namespace langevin::detail {

std::optional<Note> checkRounding(const CoordinateMove& move, double step) {
  const double spacing = move.magnitude * std::numeric_limits<float>::epsilon();
  if (move.size == 0 || move.size >= 16 * spacing) return std::nullopt;
  const std::string why = " for values near " + show(move.magnitude) +
                          ": in single precision, rounding distorts the moves. ";
  if (step > 0) {
    return Note{NoteKind::Rounding, "The step " + show(step) + " is too small" + why +
                                        "Use a larger step, or shift the problem towards 0."};
  }
  const std::string what =
      move.coordinate ? "coordinate " + std::to_string(*move.coordinate) : "it";
  return Note{NoteKind::Rounding,
              "The target is too narrow" + why + "Shift " + what + " towards 0."};
}

}  // namespace langevin::detail
