#include "langevin/terms/domain.hpp"
#include "support/helpers.hpp"

namespace langevin::test {
namespace {

TEST(Domain, ReflectsAsOftenAsItTakes) {
  Inputs inputs(1);
  for (const detail::Domain& domain :
       {detail::Domain(-0.25, 0.5), detail::Domain(0.5, {}), detail::Domain({}, -1)}) {
    const std::vector<float> points = inputs.floats(300, -5, 5);
    std::vector<float> reflected = points;
    std::vector<float> velocities(points.size(), 1);
    domain.reflect(batchOf(reflected), velocities.data());
    for (std::size_t i = 0; i < points.size(); ++i) {
      double x = points[i];
      double velocity = 1;
      for (; x < domain.lower() || x > domain.upper(); velocity = -velocity)
        x = 2 * (x < domain.lower() ? domain.lower() : domain.upper()) - x;
      EXPECT_NEAR(reflected[i], x, 1e-6);
      EXPECT_EQ(velocities[i], velocity);
    }
  }
}

TEST(Domain, RoundsItsBoundsInwards) {
  Inputs inputs(2);
  for (int trial = 0; trial < 50; ++trial) {
    const double lower = inputs.between(-1, 1);
    const detail::Domain domain(lower, lower + 0.3);
    EXPECT_THAT(domain.lower() - lower, testing::AllOf(testing::Ge(0), testing::Lt(2e-7)));
    EXPECT_THAT(lower + 0.3 - domain.upper(), testing::AllOf(testing::Ge(0), testing::Lt(2e-7)));
  }
  EXPECT_FALSE(detail::Domain(-HUGE_VAL, HUGE_VAL).isBounded());
}

TEST(Domain, RefusesBoundsWithoutRoom) {
  EXPECT_THAT([] { detail::Domain(1, 1); }, refusesWith("model.upper must be above"));
  EXPECT_THAT([] { detail::Domain(1, 0); }, refusesWith("the lower bound, 1; got 0"));
  EXPECT_THAT([] { detail::Domain(HUGE_VAL, {}); }, refusesWith("model.lower"));
  EXPECT_THAT([] { detail::Domain({}, NAN); }, refusesWith("model.upper"));
}

}  // namespace
}  // namespace langevin::test
