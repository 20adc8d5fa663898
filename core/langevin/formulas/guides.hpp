#pragma once

#include "langevin/formulas/tape.hpp"

namespace langevin::detail {

/// Functions whose minima show where a narrow well of the formula may lie.
///
/// No grid is sure to meet the well of a narrow component in a mixture. The component's exponent,
/// though, leads there from any distance.
std::vector<Value> guidesTo(Value formula);

}  // namespace langevin::detail
