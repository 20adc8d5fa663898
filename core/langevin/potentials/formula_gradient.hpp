#pragma once

#include <optional>

#include "langevin/formulas/block_runner.hpp"
#include "langevin/formulas/compiler.hpp"

namespace langevin::detail {

/// For each output of the program, its values at the chains' points.
std::vector<std::vector<double>> inDoublePrecision(const Program& program, ConstBatch points);

/// The 95% quantile of the absolute values. NaN counts as large.
double usualSize(std::vector<double> values);

/// The gradient of a formula on batches, in single precision unless that proves too coarse.
class FormulaGradient {
 public:
  explicit FormulaGradient(const CompiledFormula& formula)
      : exact_(formula.gradient), single_(formula.singleGradient) {}

  /// `typical` has two coordinates.
  void choosePrecision(ConstBatch typical);
  void run(ConstBatch x, Batch out);

 private:
  Program exact_;
  std::optional<BlockRunner> single_;
};

}  // namespace langevin::detail
