#include "langevin/random/polya_gamma.hpp"
#include "support/helpers.hpp"

namespace langevin::test {
namespace {

TEST(PolyaGamma, HasItsMeanAndItsLaplaceTransform) {
  detail::RandomStream random(3);
  for (const double z : {0.0, 0.7, -3.1, 12.0, 3000.0}) {
    SCOPED_TRACE(z);
    const std::vector<double> draws =
        detail::drawPolyaGammas(std::vector(300'000 / shortening, z), random);
    const double mean = z == 0 ? 0.25 : std::tanh(z / 2) / (2 * z);
    EXPECT_TRUE(agrees(Estimate(draws), mean));
    for (const double t : {0.5 / mean, 5 / mean}) {
      std::vector<double> transformed = draws;
      for (double& value : transformed) value = std::exp(-t * value);
      // cosh(a)/cosh(b), in a form that does not overflow.
      const double a = std::abs(z) / 2;
      const double b = std::sqrt(a * a + t / 2);
      EXPECT_TRUE(agrees(Estimate(transformed),
                         std::exp(a - b) * (1 + std::exp(-2 * a)) / (1 + std::exp(-2 * b))));
    }
  }
}

}  // namespace
}  // namespace langevin::test
