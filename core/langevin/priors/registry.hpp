#pragma once

#include "langevin/priors/laplace.hpp"
#include "langevin/priors/log.hpp"
#include "langevin/priors/second_order.hpp"
#include "langevin/settings/choices.hpp"

namespace langevin::detail {

/// In the order of ImagePrior.
inline const Choices<Prior>& imagePriors() {
  static const Choices<Prior> all{LaplacePrior("tv"), LogPrior(), secondOrderPrior()};
  return all;
}

/// In the order of RegressionPrior.
inline const Choices<Prior>& regressionPriors() {
  static const Choices<Prior> all{LaplacePrior("lasso"), LogPrior()};
  return all;
}

}  // namespace langevin::detail
