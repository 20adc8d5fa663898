#pragma once

#include "langevin/formulas/tape.hpp"

namespace langevin::detail {

/// The same function, recorded so that exponentials and high powers neither overflow nor vanish on
/// their way into a logarithm, a root or a quotient. Mixtures and logistic terms need that.
/// Returns `value` itself if it has no such part.
Value inLogDomain(Value value);

}  // namespace langevin::detail
