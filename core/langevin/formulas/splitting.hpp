#pragma once

#include "langevin/formulas/expression.hpp"

namespace langevin::detail {

/// U = F + G. Either may be the number 0.
struct SplitFormula {
  Expression smooth{"number"};
  Expression kinked{"number"};
};

/// Multiplies out the constant factors of a sum. The terms with kinks are G, and the others F. A
/// root counts as a kink where its argument can be 0.
SplitFormula splitAtKinks(const Expression& formula);

}  // namespace langevin::detail
