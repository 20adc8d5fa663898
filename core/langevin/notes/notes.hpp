#pragma once

#include <algorithm>
#include <vector>

#include "langevin/note.hpp"

namespace langevin::detail {

using Notes = std::vector<Note>;

inline bool includes(const Notes& notes, NoteKind kind) {
  return std::any_of(notes.begin(), notes.end(),
                     [=](const Note& note) { return note.kind == kind; });
}

/// Whether the run has stalled, has not mixed or has spread too far. Its mean and spread then
/// cannot be trusted.
inline bool isStuck(const Notes& notes) {
  return includes(notes, NoteKind::Stalled) || includes(notes, NoteKind::Unmixed) ||
         includes(notes, NoteKind::Overdispersed);
}

}  // namespace langevin::detail
