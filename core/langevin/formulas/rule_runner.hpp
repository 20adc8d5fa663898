#pragma once

#include <functional>

#include "langevin/formulas/rule_compiler.hpp"
#include "langevin/simd/batch.hpp"

namespace langevin::detail {

/// Runs one step of a rule on a batch, one instruction at a time. A row of memory is used again
/// once its value is no longer needed, so that an unrolled loop stays in the cache.
class RuleRunner {
 public:
  /// Writes the result of a call. `out` is neither operand.
  using Caller = std::function<void(const RuleCall& call, ConstBatch a, ConstBatch b, Batch out)>;

  explicit RuleRunner(RuleStep step);

  void run(ConstBatch x, const Caller& caller);

  /// An output of the last run, in the order of RuleStep::program.
  [[nodiscard]] ConstBatch output(std::size_t index, ConstBatch shape) const;
  [[nodiscard]] const std::vector<NamedPoint>& points() const { return step_.points; }

 private:
  RuleStep step_;
  /// The row of each instruction.
  std::vector<std::size_t> rows_;
  std::size_t rowCount_ = 0;
  std::size_t rowLength_ = 0;
  Buffer registers_;
};

}  // namespace langevin::detail
