#include "langevin/references/split_law.hpp"

#include "langevin/exact_law.hpp"
#include "langevin/references/contours.hpp"
#include "support/helpers.hpp"
#include "support/references.hpp"

namespace langevin::test {
namespace {

class TargetLaw : public testing::TestWithParam<PlaneCase> {};

TEST_P(TargetLaw, HasTheReferenceMoments) {
  expectMomentsNear(detail::SplitLaw(GetParam().target).moments(), GetParam().moments, 1e-5);
}

TEST_P(TargetLaw, HasMarginalsWithThoseMoments) {
  const detail::SplitLaw law(GetParam().target);
  const detail::Bins bins{-6, 7, 2600};
  for (std::size_t coordinate = 0; coordinate < 2; ++coordinate) {
    std::vector<double> edges;
    for (std::size_t i = 0; i <= bins.count; ++i) edges.push_back(bins.edge(i));
    const std::vector<double> masses = law.marginal(coordinate, bins);
    const detail::LineLaw marginal(edges, masses);
    EXPECT_NEAR(std::accumulate(masses.begin(), masses.end(), 0.0), 1, 1e-6);
    EXPECT_NEAR(marginal.mean(), GetParam().moments.mean[coordinate], 1e-4);
    EXPECT_NEAR(marginal.variance(), GetParam().moments.covariance[coordinate][coordinate], 1e-4);
  }
}

INSTANTIATE_TEST_SUITE_P(Plane, TargetLaw,
                         testing::ValuesIn(only(planeCases(),
                                                [](const auto& c) { return !c.sampler; })),
                         caseName);

class ExactLawOf : public testing::TestWithParam<PlaneCase> {};

TEST_P(ExactLawOf, MatchesTheReference) {
  const PlaneCase& expected = GetParam();
  const ExactLaw law = exactLaw(expected.target, expected.sampler);
  expectMomentsNear(law.moments, expected.moments, 1e-4);
  EXPECT_THAT(law.massOnKink, testing::Pointwise(testing::DoubleNear(1e-4), expected.massOnKink));
  EXPECT_NEAR(law.squaredBias, expected.squaredBias, 0.02 * expected.squaredBias);
}

INSTANTIATE_TEST_SUITE_P(Plane, ExactLawOf, testing::ValuesIn(planeCases()), caseName);

TEST(StationaryLaw, HasABiasThatStillFallsLikeTheSquaredStepAtTheSmallest) {
  const double coarse = exactLaw({}, Sampler{"explicit", 1e-3}).squaredBias;
  EXPECT_NEAR(exactLaw({}, Sampler{"explicit", 1e-4}).squaredBias / coarse, 0.01, 3e-4);
}

TEST(StationaryLaw, AgreesWithChainsOnAnyTarget) {
  Inputs inputs(11);
  constexpr std::int64_t chains = 100'000 / shortening;
  for (std::size_t trial = 0; trial < 12; ++trial) {
    const SplitTarget target{{inputs.between(-4, 4), inputs.between(-4, 4)},
                             inputs.coin() ? Penalty::L1 : Penalty::Mixed,
                             inputs.between(0, 12),
                             inputs.coin() ? Operator::Identity : Operator::Difference};
    const Sampler sampler{std::array{"explicit", "implicit", "myula"}[trial % 3],
                          inputs.between(0.1, 0.9)};
    PlaneRun run(target, sampler, {.chains = chains});
    run.advance(400);
    const Moments exact = exactLaw(target, sampler).moments;
    const std::vector<float> x = run.positions().x;
    std::vector<double> values(x.begin(), x.end());
    EXPECT_TRUE(agrees(Estimate(values), exact.mean[0], 1e-4)) << trial;
    for (double& value : values) value = std::pow(value - exact.mean[0], 2);
    EXPECT_TRUE(agrees(Estimate(values), exact.covariance[0][0], 1e-4)) << trial;
  }
}

TEST(StationaryLaw, IsTheTargetForMetropolisAndRefusedWhereThereIsNone) {
  EXPECT_EQ(exactLaw({}, Sampler{"metropolis", 0.5}).squaredBias, 0);
  EXPECT_THAT([] { exactLaw({}, Sampler{"explicit", 2}); }, refusesWith("sampler.step"));
  EXPECT_THAT([] { exactLaw({}, Sampler{"overrelaxed"}); }, refusesWith("images only"));
  EXPECT_THAT(
      [] {
        exactLaw({.weight = 1e9}, Sampler{"explicit", 0.1});
      },
      refusesWith("target.weight"));
}

TEST(SplitLaw, FindsTheMassAtExtremeSettings) {
  // Far from the kinks the penalty only shifts the Gaussian.
  expectMomentsNear(detail::SplitLaw({{1e4, -300}, Penalty::L1, 7}).moments(),
                    {{1e4 - 7, -293}, {{{1, 0}, {0, 1}}}}, 1e-5);
  // A heavy weight leaves a Laplace law, of variance 2/weight².
  EXPECT_NEAR(detail::SplitLaw({{0, 0}, Penalty::L1, 1e6}).moments().covariance[0][0], 2e-12,
              1e-16);
}

TEST(Contours, EncloseTheirShareOfAGaussian) {
  const detail::Bins bins{-6, 6, 300};
  const std::vector<double> potential = detail::potentialOnGrid({{0, 1}, {}, 0}, bins, bins);
  // In two dimensions, U < u has the probability 1 − exp(−u).
  EXPECT_THAT(detail::levelsEnclosing(potential, std::vector{0.5, 0.99}),
              testing::Pointwise(testing::DoubleNear(0.01), {std::log(2), std::log(100)}));
}

}  // namespace
}  // namespace langevin::test
