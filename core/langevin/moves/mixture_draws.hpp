#pragma once

#include "langevin/moves/exact_move.hpp"
#include "langevin/moves/mixture_gibbs.hpp"
#include "langevin/potentials/regression_potential.hpp"

namespace langevin::detail {

/// Moves each chain of a regression by one step of MixtureGibbs.
class MixtureDraws final : public ExactMove {
 public:
  static bool appliesTo(const RegressionPotential& potential) {
    return MixtureGibbs::appliesTo(potential.posterior().problem);
  }

  explicit MixtureDraws(const RegressionPotential& potential)
      : mode_(potential.posterior().mode), gibbs_(potential.posterior().problem), theta_(mode_) {}

  void step(ConstBatch x, Batch next, RandomStream& random, StepParts& /*parts*/) override {
    for (std::size_t chain = 0; chain < x.chains(); ++chain) {
      for (std::size_t j = 0; j < mode_.size(); ++j) theta_[j] = mode_[j] + x.coordinate(j)[chain];
      gibbs_.step(theta_, random);
      for (std::size_t j = 0; j < mode_.size(); ++j)
        next.coordinate(j)[chain] = static_cast<float>(theta_[j] - mode_[j]);
    }
  }

  [[nodiscard]] double acceptance() const override { return 1; }

 private:
  const std::vector<double>& mode_;
  MixtureGibbs gibbs_;
  std::vector<double> theta_;
};

}  // namespace langevin::detail
