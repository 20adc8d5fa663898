#include "langevin/note.hpp"

namespace langevin {

std::string_view nameOf(NoteKind kind) {
  switch (kind) {
    case NoteKind::Theory:
      return "theory";
    case NoteKind::Step:
      return "step";
    case NoteKind::Rounding:
      return "rounding";
    case NoteKind::Tuning:
      return "tuning";
    case NoteKind::Stalled:
      return "stalled";
    case NoteKind::Unmixed:
      return "unmixed";
    case NoteKind::FewDraws:
      return "few-draws";
    case NoteKind::Divergent:
      return "divergent";
    case NoteKind::Gradient:
      return "gradient";
    case NoteKind::Misfit:
      return "misfit";
    case NoteKind::Estimate:
      return "estimate";
    case NoteKind::Overdispersed:
      return "overdispersed";
    case NoteKind::Potential:
      return "potential";
    case NoteKind::Hole:
      return "hole";
  }
  return "";
}

}  // namespace langevin
