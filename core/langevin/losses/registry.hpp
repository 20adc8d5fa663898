#pragma once

#include "langevin/losses/absolute.hpp"
#include "langevin/losses/logistic.hpp"
#include "langevin/losses/poisson.hpp"
#include "langevin/losses/squared.hpp"
#include "langevin/settings/choices.hpp"

namespace langevin::detail {

/// In the order of ImageLoss.
inline const Choices<Loss>& imageLosses() {
  static const Choices<Loss> all{SquaredLoss(), AbsoluteLoss(), PoissonLoss()};
  return all;
}

/// In the order of RegressionLoss.
inline const Choices<Loss>& regressionLosses() {
  static const Choices<Loss> all{SquaredLoss(), AbsoluteLoss(), LogisticLoss()};
  return all;
}

}  // namespace langevin::detail
