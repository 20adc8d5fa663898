#include "langevin/references/distances.hpp"

#include "langevin/references/split_law.hpp"
#include "support/helpers.hpp"
#include "support/references.hpp"

namespace langevin::test {
namespace {

using detail::Distance;

TEST(Transport, MatchesTheReferences) {
  for (const TransportCase& c : transportCases()) {
    EXPECT_NEAR(squaredWasserstein(c.a, c.b), c.squared, 1e-6 * c.squared);
    EXPECT_NEAR(squaredWasserstein(c.b, c.a), c.squared, 1e-6 * c.squared);
  }
}

TEST(Transport, AgreesWithSortingOnALine) {
  Inputs inputs(5);
  for (int trial = 0; trial < 30; ++trial) {
    const auto cloud = [&] {
      const std::vector<float> x = inputs.floats(inputs.from(1, 40), -3, 3);
      return Cloud{{x.begin(), x.end()}, std::vector<double>(x.size())};
    };
    const Cloud a = cloud();
    const Cloud b = cloud();
    EXPECT_NEAR(squaredWasserstein(a, b),
                squaredDistance(detail::LineLaw::ofPoints(a.x), detail::LineLaw::ofPoints(b.x)),
                1e-9);
    EXPECT_EQ(squaredWasserstein(a, a), 0);
  }
}

TEST(Transport, NamesWhatIsWrong) {
  const auto against = [](const Cloud& b) {
    return [=] { squaredWasserstein({std::vector<double>(3000), std::vector<double>(3000)}, b); };
  };
  EXPECT_THAT(against({}), refusesWith("b.x"));
  EXPECT_THAT(against({{1, 2}, {1}}), refusesWith("b.y"));
  EXPECT_THAT(against({{1}, {NAN}}), refusesWith("b.y[0]"));
  EXPECT_THAT(against({{1}, {1}, {-1}}), refusesWith("b.weights"));
  EXPECT_THAT(against({{1}, {1}, {0}}), refusesWith("b.weights"));
  EXPECT_THAT(against({std::vector<double>(3000), std::vector<double>(3000)}), refusesWith("size"));
}

TEST(Ruler, MeasuresFromOnePointByTheMoments) {
  for (const PlaneCase& c : only(planeCases(), [](const auto& any) { return !any.sampler; })) {
    const detail::SplitLaw law(c.target);
    const detail::Ruler ruler(law);
    const auto& [mean, covariance] = c.moments;
    const double expected =
        std::pow(30 - mean[0], 2) + std::pow(2 - mean[1], 2) + covariance[0][0] + covariance[1][1];
    const Positions point{{30}, {2}};
    EXPECT_NEAR(ruler.measure(Distance::AxisWise, point), expected, 1e-3);
    EXPECT_NEAR(ruler.measure(Distance::Transport, point), expected, 0.03);
    EXPECT_NEAR(ruler.measure(Distance::HistogramL1, point), 2, 1e-6);
  }
}

TEST(Ruler, FindsTheBiasOfChainsAndNoneInExactOnes) {
  const auto coarse = [](const PlaneCase& c) { return c.sampler && *c.sampler->step == 0.1; };
  for (const PlaneCase& c : only(planeCases(), coarse)) {
    const detail::SplitLaw law(c.target);
    PlaneRun run(c.target, *c.sampler, {.chains = 100'000});
    run.advance(120);
    const detail::Ruler ruler(law);
    // W₂ is a metric, so the noise can shift it by about its floor.
    EXPECT_NEAR(std::sqrt(ruler.measure(Distance::AxisWise, run.positions())),
                std::sqrt(c.squaredBias), 0.006)
        << c;
  }
  const SplitTarget target{.op = Operator::Difference};
  const detail::SplitLaw law(target);
  const detail::Ruler ruler(law);
  PlaneRun exact(target, {"metropolis", 0.05}, {.chains = 100'000 / shortening});
  exact.advance(800);
  const Positions points = exact.positions();
  EXPECT_NEAR(ruler.measure(Distance::HistogramL1, points) /
                  ruler.noiseFloor(Distance::HistogramL1, points.x.size(), 4),
              1, 0.15);
}

TEST(Ruler, HasThePapersNoiseFloors) {
  const detail::SplitLaw law({});
  const detail::Ruler ruler(law);
  EXPECT_NEAR(std::log10(ruler.noiseFloor(Distance::HistogramL1, 10'000, 8)), -0.9, 0.05);
  EXPECT_NEAR(std::log10(ruler.noiseFloor(Distance::Transport, 1000, 1)), -2.3, 0.15);
}

}  // namespace
}  // namespace langevin::test
