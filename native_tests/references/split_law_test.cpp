#include "langevin/references/split_law.hpp"

#include "langevin/references/contours.hpp"
#include "support/helpers.hpp"
#include "support/references.hpp"

namespace langevin::test {
namespace {

void expectMomentsNear(const Moments& actual, const Moments& expected, double tolerance) {
  const auto near = [&](const Point& values) {
    return testing::Pointwise(testing::DoubleNear(tolerance), values);
  };
  EXPECT_THAT(actual.mean, near(expected.mean));
  EXPECT_THAT(actual.covariance[0], near(expected.covariance[0]));
  EXPECT_THAT(actual.covariance[1], near(expected.covariance[1]));
}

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
