#pragma once

#include "langevin/priors/log.hpp"

namespace langevin::detail {

/// The log penalty on first and second differences. First differences alone favour flat patches,
/// and second differences add smooth shading. docs/images.md says how the numbers were tuned.
inline LogPrior secondOrderPrior() {
  const Filter bendAcross{{0, 0, 0.5}, {1, 0, -1}, {2, 0, 0.5}};
  const Filter bendDown{{0, 0, 0.5}, {0, 1, -1}, {0, 2, 0.5}};
  const Filter twist{{0, 0, 0.5}, {1, 0, -0.5}, {0, 1, -0.5}, {1, 1, 0.5}};
  return LogPrior(
      {.name = "second-order",
       .logTail = 1.25,
       .filters = {{differenceAcross()}, {differenceDown()}, {bendAcross}, {bendDown}, {twist}}});
}

}  // namespace langevin::detail
