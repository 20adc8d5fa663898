#pragma once

#include <span>
#include <vector>

#include "langevin/operators/linear_operator.hpp"

namespace langevin::detail {

/// An operator's entries, column by column: for each pixel, the observations that it enters.
class Columns {
 public:
  /// Whether the operator lists its entries, and they fit into about 250 MB.
  static bool fit(const LinearOperator& op) {
    const std::optional<double> length = op.rowLength();
    return length && *length * static_cast<double>(op.output().pixels()) <= 3e7;
  }

  explicit Columns(LinearOperator& op);

  /// It holds each observation at most once.
  std::span<const Entry> operator[](std::size_t pixel) const {
    return {entries_.data() + starts_[pixel], starts_[pixel + 1] - starts_[pixel]};
  }

 private:
  std::vector<Entry> entries_;
  std::vector<std::size_t> starts_;
};

}  // namespace langevin::detail
