#pragma once

#include <optional>

#include "langevin/formulas/block_runner.hpp"
#include "langevin/potentials/concepts.hpp"

namespace langevin::detail {

/// A typed formula on batches. It has no prox.
///
/// It runs in single precision, unless that proves too coarse at points that are typical of its
/// law, as it does when U has a large offset.
class FormulaPotential {
 public:
  explicit FormulaPotential(CompiledFormula formula);

  [[nodiscard]] Traits traits() const { return traits_; }
  void checkStart(std::span<const float> start) const;
  void subgradient(ConstBatch x, Batch out);
  void addChange(ConstBatch from, ConstBatch to, std::span<double> totals);

 private:
  void choosePrecision(ConstBatch typical);

  CompiledFormula formula_;
  /// Each is empty if it needs double precision.
  std::optional<BlockRunner> value_;
  std::optional<BlockRunner> gradient_;
  Traits traits_{.checksDrift = true};
  Scratch values_;
};

}  // namespace langevin::detail
