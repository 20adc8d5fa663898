#include "langevin/runs/regression_engine.hpp"

#include "langevin/runs/registry.hpp"
#include "langevin/runs/starts_apart.hpp"

namespace langevin::detail {
namespace {

/// An offset from the centre for each chain. They lie about twice as far apart as draws do.
std::vector<float> gaussianStarts(const RegressionPosterior& posterior, const Start& start,
                                  const Progress& progress) {
  RandomStream random(start.seed, RandomStream::Purpose::Observation);
  MixtureGibbs gibbs(posterior.problem);
  std::vector<float> points;
  std::vector<double> first(posterior.centre.size());
  std::vector<double> second = first;
  for (std::size_t chain = 0, chains = checkedChains(start); chain < chains; ++chain) {
    report(progress, static_cast<double>(chain) / static_cast<double>(chains));
    gibbs.guess(first, random);
    gibbs.guess(second, random);
    for (std::size_t j = 0; j < first.size(); ++j)
      points.push_back(static_cast<float>(1.5 * (first[j] - second[j])));
    if (posterior.sampled.any()) points.insert(points.end(), 2, 1);
  }
  return points;
}

void checkSamplesScales(const Sampler& sampler) {
  if (sampler.scheme == "auto") return;
  throw Refused({RefusalKind::SampledScales, "sampler.scheme"},
                "sampler.scheme must be \"auto\" to sample the noise or the weight; got " +
                    inQuotes(sampler.scheme) +
                    ". For another scheme, give both, or set model.estimates to \"fixed\".");
}

}  // namespace

std::unique_ptr<Engine> regressionEngine(std::shared_ptr<const RegressionPosterior> posterior,
                                         const Sampler& sampler, const RegressionOptions& options,
                                         const Progress& progress) {
  Start start{std::vector<float>(posterior->centre.size()), options.chains, options.seed,
              options.burnIn};
  if (posterior->sampled.any()) {
    checkSamplesScales(sampler);
    start.point.insert(start.point.end(), 2, 1);
  }
  RegressionPotential potential(std::move(posterior));
  if (MixtureDraws::appliesTo(potential)) {
    start.apart = gaussianStarts(potential.posterior(), start, progress);
  } else {
    start.apart = startsApart(start, [&](ConstBatch x, Batch slope) {
      potential.subgradient(x, slope);
      return true;
    });
  }
  return makeEngine(std::move(potential), sampler, start);
}

}  // namespace langevin::detail
