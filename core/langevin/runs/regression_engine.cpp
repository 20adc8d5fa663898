#include "langevin/runs/regression_engine.hpp"

#include "langevin/runs/registry.hpp"
#include "langevin/runs/starts_apart.hpp"

namespace langevin::detail {
namespace {

/// An offset from the mode for each chain. They lie about twice as far apart as draws do.
std::vector<float> gaussianStarts(const StandardRegression& problem, const Start& start) {
  RandomStream random(start.seed, RandomStream::Purpose::Observation);
  MixtureGibbs gibbs(problem);
  std::vector<float> points;
  std::vector<double> first(start.point.size());
  std::vector<double> second = first;
  for (std::size_t chain = 0, chains = checkedChains(start); chain < chains; ++chain) {
    gibbs.guess(first, random);
    gibbs.guess(second, random);
    for (std::size_t j = 0; j < first.size(); ++j)
      points.push_back(static_cast<float>(1.5 * (first[j] - second[j])));
  }
  return points;
}

}  // namespace

std::unique_ptr<Engine> regressionEngine(std::shared_ptr<const RegressionPosterior> posterior,
                                         const Sampler& sampler, const RegressionOptions& options) {
  Start start{std::vector<float>(posterior->mode.size()), options.chains, options.seed,
              options.burnIn};
  RegressionPotential potential(std::move(posterior));
  if (MixtureDraws::appliesTo(potential)) {
    start.apart = gaussianStarts(potential.posterior().problem, start);
  } else {
    start.apart = startsApart(start, [&](ConstBatch x, Batch slope) {
      potential.subgradient(x, slope);
      return true;
    });
  }
  return makeEngine(std::move(potential), sampler, start);
}

}  // namespace langevin::detail
