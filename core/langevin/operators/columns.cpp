#include "langevin/operators/columns.hpp"

#include <numeric>

namespace langevin::detail {
namespace {

/// Calls `use(row, column, value)` for each entry that is not 0, with repeated ones added up.
void forEachEntry(LinearOperator& op, auto use) {
  std::vector<Entry> listed;
  std::vector<float> sums(op.input().pixels());
  for (std::uint32_t row = 0; row < op.output().pixels(); ++row) {
    listed.clear();
    op.appendRow(row, 1, listed);
    for (const auto [column, value] : listed) sums[column] += value;
    for (const Entry& entry : listed) {
      if (sums[entry.index] != 0) use(row, entry.index, sums[entry.index]);
      sums[entry.index] = 0;
    }
  }
}

}  // namespace

Columns::Columns(LinearOperator& op) : starts_(op.input().pixels() + 1) {
  forEachEntry(op, [&](std::uint32_t, std::uint32_t column, float) { ++starts_[column + 1]; });
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  entries_.resize(starts_.back());
  std::vector<std::size_t> ends = starts_;
  forEachEntry(op, [&](std::uint32_t row, std::uint32_t column, float value) {
    entries_[ends[column]++] = {row, value};
  });
}

}  // namespace langevin::detail
