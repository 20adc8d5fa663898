#include "langevin/notes/drift_check.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace langevin::detail {

void DriftCheck::observe(std::int64_t iteration, ConstBatch before, ConstBatch after,
                         double moveSize) {
  squares_.resize(before.dimension());
  for (std::size_t i = 0; i < before.dimension(); ++i) {
    for (std::size_t chain = 0; chain < before.chains(); ++chain) {
      const double move = (after.coordinate(i)[chain] - before.coordinate(i)[chain]) / moveSize;
      squares_[i] += move * move;
    }
  }
  count_ += static_cast<double>(before.chains());
  if (iteration < windowEnd_) return;
  const double ratio = *std::max_element(squares_.begin(), squares_.end()) / count_;
  ratioBefore_ = std::exchange(lastRatio_, ratio - 4 * std::sqrt(2 / count_));
  squares_.clear();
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
