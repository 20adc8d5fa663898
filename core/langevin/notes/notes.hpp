#pragma once

#include <algorithm>
#include <vector>

#include "langevin/note.hpp"

namespace langevin::detail {

using Notes = std::vector<Note>;

/// Whether the run has stalled, has not mixed or has spread too far. Its mean and spread then
/// cannot be trusted.
inline bool isStuck(const Notes& notes) {
  return std::any_of(notes.begin(), notes.end(), [](const Note& note) {
    return note.kind == NoteKind::Stalled || note.kind == NoteKind::Unmixed ||
           note.kind == NoteKind::Overdispersed;
  });
}

}  // namespace langevin::detail
