#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "langevin/note.hpp"
#include "langevin/statistics/autocorrelation.hpp"

namespace langevin::detail {

/// How many of a chain's draws are judged: the last round number, which leaves out at most a fifth.
/// The verdict is therefore renewed ever more rarely, however often it is asked for.
std::size_t drawsToJudge(std::size_t count);

struct Convergence {
  /// Given if some coordinate has a high R-hat or too few effective draws.
  std::optional<Note> note{};
  /// Whether one effective draw takes more than a dozen of the kept draws.
  bool mixesSlowly = false;
};

/// `capacity` is the most draws that a chain can keep, which limits what can be asked of it.
/// `names` may be empty.
Convergence judgeDraws(const std::vector<Draws>& coordinates, std::size_t capacity,
                       const std::vector<std::string>& names = {});

}  // namespace langevin::detail
