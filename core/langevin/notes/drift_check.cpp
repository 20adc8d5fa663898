#include "langevin/notes/drift_check.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace langevin::detail {

void DriftCheck::observe(std::int64_t iteration, ConstBatch before, ConstBatch after,
                         double moveSize) {
  for (std::size_t i = 0; i < before.size(); ++i) {
    const double move = (after.data()[i] - before.data()[i]) / moveSize;
    squares_ += move * move;
  }
  count_ += static_cast<double>(before.size());
  if (iteration < windowEnd_) return;
  ratioBefore_ = std::exchange(lastRatio_, squares_ / count_ - 4 * std::sqrt(2 / count_));
  squares_ = 0;
  count_ = 0;
  windowEnd_ = 2 * iteration;
}

std::optional<Note> DriftCheck::note() const {
  if (std::min(lastRatio_, ratioBefore_) < 2) return std::nullopt;
  return Note{NoteKind::Step,
              "The step is long for this target: the drift moves the chains farther than the noise "
              "does, so their spread may be far too wide. Use a smaller step, or an exact scheme."};
}

}  // namespace langevin::detail
