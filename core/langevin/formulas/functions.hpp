#pragma once

#include <span>

#include "langevin/formulas/expression.hpp"
#include "langevin/formulas/tape.hpp"

// Reduces the signs and functions of a formula to the operations of a Program.
namespace langevin::detail {

/// Records the outermost step of an expression, given the values of its parts. That step is a
/// number, a constant, a sign or a function of formulas.
Value recordStep(Tape& tape, const Expression& expression, std::span<const Value> parts);

/// Records a whole formula in x and y.
Value record(Tape& tape, const Expression& formula);

}  // namespace langevin::detail
