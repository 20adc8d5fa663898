#pragma once

#include <optional>

#include "langevin/notes/notes.hpp"
#include "langevin/statistics/picture_mixing.hpp"

namespace langevin::detail {

/// A note unless even the slowest pixels and regions of a picture have had enough draws.
std::optional<Note> noteOnMixing(const MergedPicture& merged, std::size_t chains);

}  // namespace langevin::detail
