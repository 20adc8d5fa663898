#include "langevin/notes/picture_convergence.hpp"

#include <algorithm>
#include <cmath>

#include "langevin/support/checks.hpp"

namespace langevin::detail {

std::optional<Note> noteOnMixing(const MergedPicture& merged, std::size_t chains) {
  if (merged.samples < 100 * static_cast<double>(chains)) {
    return Note{
        NoteKind::FewDraws,
        "The run is too short to tell whether it has mixed, so its mean and spread cannot be "
        "trusted yet. Run it for longer."};
  }
  const auto disputed = std::count_if(merged.rhat.begin(), merged.rhat.end(),
                                      [](float rhat) { return rhat > 1.05F; });
  const double share = static_cast<double>(disputed) / static_cast<double>(merged.rhat.size());
  if (share > 0.01) {
    return Note{NoteKind::Unmixed,
                "The run has not mixed yet: " + show(std::round(100 * share)) +
                    "% of its values have an R-hat above 1.05, so their mean and spread cannot be "
                    "trusted. Run it for longer."};
  }
  if (!merged.hasMixed()) {
    return Note{NoteKind::Unmixed,
                "The run has not mixed yet: its slowest pixels or regions are still drifting, so "
                "their mean and spread cannot be trusted. Run it for longer."};
  }
  if (merged.hasEnoughDraws()) return std::nullopt;
  return Note{
      NoteKind::FewDraws,
      "The run is too short for a precise summary: its slowest pixels or regions have about " +
          show(std::floor(merged.fewestDraws)) +
          " effective draws, and should have 50. Run it for longer."};
}

}  // namespace langevin::detail
