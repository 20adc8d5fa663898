#include "langevin/random/gamma.hpp"

#include "langevin/random/poisson.hpp"
#include "langevin/support/portable_math.hpp"
#include "support/helpers.hpp"

namespace langevin::test {
namespace {

/// Both laws below have a variance that equals their mean.
void expectMeanAndVariance(const std::vector<double>& draws, double expected) {
  std::vector<double> squares(draws.size());
  for (std::size_t i = 0; i < draws.size(); ++i) squares[i] = std::pow(draws[i] - expected, 2);
  EXPECT_TRUE(agrees(Estimate(draws), expected));
  EXPECT_TRUE(agrees(Estimate(squares), expected));
}

TEST(GammaDraws, HaveTheirMoments) {
  detail::RandomStream random(3);
  for (const double shape : {0.25, 1.0, 3.0, 500.0})
    expectMeanAndVariance(detail::drawGammas(shape, 200'000 / shortening, random), shape);
}

TEST(PoissonDraws, HaveTheirMoments) {
  detail::RandomStream random(4);
  for (const double mean : {0.3, 12.0, 150.0, 1e6}) {
    std::vector<double> draws(20'000 / shortening);
    for (double& draw : draws) draw = detail::drawPoisson(mean, random);
    expectMeanAndVariance(draws, mean);
  }
}

TEST(PortableLog, AgreesWithTheStandardOne) {
  Inputs inputs(1);
  for (int trial = 0; trial < 1000; ++trial) {
    const double x = std::exp(inputs.between(-1, 1) * (inputs.coin() ? 1 : 600));
    EXPECT_NEAR(detail::portableLog(x), std::log(x), 1e-12);
  }
}

}  // namespace
}  // namespace langevin::test
