#include "langevin/potentials/composite_potential.hpp"

#include <string>

#include "langevin/terms/total_variation_term.hpp"

namespace langevin::detail {

Traits CompositePotential::traits() const {
  // The eigenvalues of AᵀA may come arbitrarily close to 0, so only the diagonal part counts for m.
  Traits traits{.convexity = data_.quadratic().diagonal(), .lipschitz = data_.lipschitz()};
  std::vector<UnmetNeed>& unmet = traits.unmetNeeds;
  const LossInfo& loss = data_.loss().info;
  const std::string theLoss = "The " + std::string(loss.name) + " loss";
  if (!loss.largestCurvature) {
    const char* lack = loss.needsPositive ? " has no Lipschitz gradient."
                                          : " has no smooth part and no cheap prox.";
    unmet.push_back({Need::SmoothGradient, theLoss + lack});
  }
  if (!loss.isQuadratic) unmet.push_back({Need::Quadratic, theLoss + " is not quadratic."});
  if (!prior_->proximable()) unmet.push_back({Need::Prox, "This prior has no cheap prox."});
  if (totalVariation()) {
    traits.squaredNormOfK = TotalVariationTerm::squaredNormOfK;
  } else {
    unmet.push_back({Need::Coordinates});
    for (const Need need : {Need::Dual, Need::Pixels})
      unmet.push_back({need, "It needs the total variation of a picture as the prior."});
  }
  return traits;
}

}  // namespace langevin::detail
