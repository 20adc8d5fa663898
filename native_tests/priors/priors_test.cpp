#include "langevin/potentials/image_potential.hpp"
#include "langevin/priors/registry.hpp"
#include "langevin/terms/total_variation_term.hpp"
#include "support/helpers.hpp"
#include "support/own_parts.hpp"
#include "support/plain_posterior.hpp"

namespace langevin::test {
namespace {

void expectDerivativesOfItsValue(const detail::Prior& prior) {
  constexpr double h = 1e-5;
  for (const double t : {0.01, 0.4, 3.0, 50.0}) {
    SCOPED_TRACE(std::string(prior.info.name) + " at " + std::to_string(t));
    const auto [slope, curvature] = prior.derivatives(t);
    EXPECT_NEAR(slope, (prior.value(t + h) - prior.value(t - h)) / (2 * h), 1e-6);
    EXPECT_NEAR(curvature,
                (prior.derivatives(t + h).slope - prior.derivatives(t - h).slope) / (2 * h), 1e-6);
    EXPECT_EQ(prior.info.isLaplace, prior.value(t) == t);
  }
}

TEST(Priors, HaveTheDerivativesOfTheirValues) {
  for (const auto* priors : {&detail::imagePriors(), &detail::regressionPriors()}) {
    for (std::size_t index = 0; index < priors->words().size(); ++index)
      expectDerivativesOfItsValue((*priors)[index]);
  }
  expectDerivativesOfItsValue(LogPrior(2));
}

TEST(Priors, OnDifferencesTheGeneralTermAgreesWithTheKernels) {
  Inputs inputs(2);
  const detail::LaplacePrior laplace("tv");
  for (int trial = 0; trial < 40; ++trial) {
    SCOPED_TRACE(trial);
    const detail::Shape shape{inputs.from(1, 19), inputs.from(1, 4)};
    const detail::TvGrid grid(
        shape, trial % 2 == 0 ? TotalVariation::Isotropic : TotalVariation::Anisotropic,
        inputs.coin() ? 3 : 1);
    std::vector<float> x = inputs.floats(grid.stacked().pixels(), 0, 1);
    std::vector<float> other = inputs.floats(x.size(), 0, 1);
    // The change of G comes last, after the subgradient.
    const auto resultsOf = [&](detail::PriorTerm&& term) {
      std::vector<float> results(x.size());
      term.addSubgradient(batchOf(x), (2 * batchOf(other)).terms, batchOf(results));
      double change = 0;
      term.addChange(batchOf(x), batchOf(other), {&change, 1});
      results.push_back(static_cast<float>(change));
      return results;
    };
    EXPECT_THAT(resultsOf(detail::FilterTerm(
                    laplace, 7, {shape, grid.channels, filtersOf(laplace.info, grid.kind)})),
                testing::Pointwise(testing::FloatNear(1e-4F),
                                   resultsOf(detail::TotalVariationTerm(laplace, grid, 7, 1))));
  }
}

TEST(Priors, OnPicturesFollowTheirDefinitions) {
  Inputs inputs(5);
  for (int trial = 0; trial < 40; ++trial) {
    SCOPED_TRACE(trial);
    const detail::Shape shape{inputs.from(1, 9), inputs.from(1, 5)};
    const ImageModel model{
        .weight = inputs.between(1, 40),
        .tv = trial % 4 == 0 ? TotalVariation::Isotropic : TotalVariation::Anisotropic,
        .prior = trial % 2 == 0 ? ImagePrior::Log : ImagePrior::SecondOrder};
    std::vector<float> x = inputs.floats((inputs.coin() ? 3 : 1) * shape.pixels(), 0, 1);
    std::vector<float> other = inputs.floats(x.size(), 0, 1);
    const PlainPosterior plain({shape, x}, model);
    const detail::ImagePotential potential({shape, x}, model);
    double change = 0;
    potential.prior().addChange(batchOf(x), batchOf(other), {&change, 1});
    const PlainPosterior::Values from(x.begin(), x.end());
    EXPECT_NEAR(change, plain.prior({other.begin(), other.end()}) - plain.prior(from), 1e-4);

    std::vector<float> slopes(x.size());
    potential.prior().addSubgradient(batchOf(x), (0 * batchOf(x)).terms, batchOf(slopes));
    PlainPosterior::Values moved = from;
    const std::size_t i = inputs.from(0, x.size() - 1);
    moved[i] += 1e-8;
    EXPECT_NEAR(slopes[i], (plain.prior(moved) - plain.prior(from)) / 1e-8, 2e-3);
  }
}

}  // namespace
}  // namespace langevin::test
