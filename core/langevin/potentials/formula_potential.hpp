#pragma once

#include "langevin/formulas/block_runner.hpp"
#include "langevin/potentials/concepts.hpp"

namespace langevin::detail {

/// A typed formula on batches. It has no prox.
class FormulaPotential {
 public:
  explicit FormulaPotential(const CompiledFormula& formula);

  [[nodiscard]] Traits traits() const { return traits_; }
  void subgradient(ConstBatch x, Batch out) { gradient_.run(x, out); }
  void addChange(ConstBatch from, ConstBatch to, std::span<double> totals);

 private:
  BlockRunner value_;
  BlockRunner gradient_;
  Traits traits_;
  Scratch values_;
};

}  // namespace langevin::detail
