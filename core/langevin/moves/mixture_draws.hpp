#pragma once

#include "langevin/moves/exact_move.hpp"
#include "langevin/moves/mixture_gibbs.hpp"
#include "langevin/moves/scale_draws.hpp"
#include "langevin/potentials/regression_potential.hpp"

namespace langevin::detail {

/// Moves each chain of a regression by one step of MixtureGibbs, and its scales if they are
/// sampled.
class MixtureDraws final : public ExactMove {
 public:
  static bool appliesTo(const RegressionPotential& potential) {
    return MixtureGibbs::appliesTo(potential.posterior().problem);
  }

  explicit MixtureDraws(const RegressionPotential& potential)
      : posterior_(potential.posterior()),
        gibbs_(posterior_.problem),
        scaleDraws_(posterior_),
        theta_(posterior_.centre) {}

  void step(ConstBatch x, Batch next, RandomStream& random, StepParts& /*parts*/) override {
    const std::vector<double>& centre = posterior_.centre;
    const std::size_t size = centre.size();
    for (std::size_t chain = 0; chain < x.chains(); ++chain) {
      for (std::size_t j = 0; j < size; ++j) theta_[j] = centre[j] + x.coordinate(j)[chain];
      if (posterior_.sampled.any()) {
        Scales scales{x.coordinate(size)[chain], x.coordinate(size + 1)[chain]};
        gibbs_.drawPrecisions(theta_, scales, random);
        scales = scaleDraws_.step(scales, theta_, gibbs_, random);
        gibbs_.drawCoefficients(theta_, scales, random);
        next.coordinate(size)[chain] = static_cast<float>(scales.noise);
        next.coordinate(size + 1)[chain] = static_cast<float>(scales.weight);
      } else {
        gibbs_.step(theta_, random);
      }
      for (std::size_t j = 0; j < size; ++j)
        next.coordinate(j)[chain] = static_cast<float>(theta_[j] - centre[j]);
    }
  }

  [[nodiscard]] double acceptance() const override { return 1; }

 private:
  const RegressionPosterior& posterior_;
  MixtureGibbs gibbs_;
  ScaleDraws scaleDraws_;
  std::vector<double> theta_;
};

}  // namespace langevin::detail
