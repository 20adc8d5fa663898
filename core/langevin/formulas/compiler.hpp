#pragma once

#include "langevin/formulas/parsed_target.hpp"
#include "langevin/formulas/program.hpp"

namespace langevin::detail {

/// Every form of U here is infinite outside the region. The gradients go on beyond it.
struct CompiledFormula {
  std::size_t dimension = 2;
  Program value;
  /// U without its additive constants, here called its shape.
  Program shape;
  /// An estimate of the rounding error of the shape.
  Program rounding;
  /// The functions of `guidesTo`, and then the shape.
  Program guidesAndShape;
  /// Two outputs. On a kink they are the middle of the subgradients there.
  Program gradient;
  /// The forms that the chains run in single precision.
  Program singleValue;
  Program singleGradient;
  /// The largest of the constraints, which is at most 0 inside the region. It is −1 without one.
  Program violation;
  /// For each constraint in turn, its value and its two derivatives.
  Program constraints;

  [[nodiscard]] bool hasRegion() const { return !constraints.outputs.empty(); }
};

CompiledFormula compile(const ParsedTarget& target);
inline CompiledFormula compile(const Formula& target) { return compile(parseTarget(target)); }

}  // namespace langevin::detail
