#include "langevin/statistics/merging.hpp"

#include "langevin/image.hpp"
#include "langevin/statistics/running_moments.hpp"
#include "support/helpers.hpp"

namespace langevin::test {
namespace {

/// Without a prior every pixel is its own autoregression, with the factor 1 − step.
detail::ChainSummary summaryOf(const Picture& observed, std::int64_t samples, std::uint64_t seed,
                               detail::RunningMoments& all, double step = 0.2) {
  ImageRun run(observed, {.noise = 1, .weight = 0}, {.step = step}, {.burnIn = 50, .seed = seed});
  run.advance(50);
  detail::Batches batches;
  for (std::int64_t count = 1; count <= samples; ++count) {
    run.advance(1);
    all.add(pixelsOf(run.state()));
    if (count == batches.next()) batches.record(pixelsOf(run.mean()));
  }
  return {static_cast<double>(samples), pixelsOf(run.mean()), pixelsOf(run.variance()),
          static_cast<double>(batches.count()), batches.scatter()};
}

TEST(Merging, GivesTheMomentsOfAllSamplesAndTheTrueError) {
  const Picture observed({40, 50}, 0.5F);
  detail::RunningMoments all(observed.size());
  const std::vector chains{summaryOf(observed, 1500, 1, all), summaryOf(observed, 700, 2, all),
                           summaryOf(observed, 1024, 3, all)};
  const detail::Merged merged = merge(chains);
  EXPECT_THAT(merged.mean, testing::Pointwise(testing::FloatNear(2e-6F), all.mean()));
  EXPECT_THAT(merged.variance, testing::Pointwise(testing::FloatNear(5e-6F), all.variance()));

  const double variance = 0.4 / (1 - 0.64);
  const double trueError = std::sqrt(variance * (1.8 / 0.2) / 3224);
  EXPECT_NEAR(merged.overallError / trueError, 1, 0.05);
  EXPECT_NEAR(Estimate({merged.error.begin(), merged.error.end()}).mean / trueError, 0.97, 0.03);
  EXPECT_THAT(merged.rhat, testing::Each(testing::FloatNear(1.01F, 0.025F)));
  EXPECT_TRUE(merged.errorIsSound);
}

TEST(Merging, TrustsItsErrorOnlyWhereThatIsRight) {
  const Picture observed({20, 20}, 0.5F);
  for (const double step : {1e-5, 1e-3, 0.01, 0.03, 0.1, 0.5}) {
    detail::RunningMoments all(observed.size());
    const detail::Merged merged = merge(std::vector{summaryOf(observed, 1024, 1, all, step)});
    const double trueError = std::sqrt(2 / (step * 1024));
    EXPECT_EQ(merged.errorIsSound, step >= 0.1) << step;
    if (!merged.errorIsSound) continue;
    EXPECT_NEAR(merged.overallError / trueError, 1, 0.12) << step;
  }
}

TEST(Merging, FindsFrozenChainsInfinitelyFarApartAndClaimsNoError) {
  for (const float other : {0.0F, 1.0F}) {
    const detail::Merged merged = detail::merge(
        std::vector<detail::ChainSummary>{{100, {0}, {0}, 4, {0}}, {100, {other}, {0}, 4, {0}}});
    EXPECT_TRUE(std::isinf(merged.rhat[0]));
    EXPECT_FALSE(merged.errorIsSound);
  }
}

TEST(Merging, SeesChainsThatSitApart) {
  const detail::Merged merged = detail::merge(
      std::vector<detail::ChainSummary>{{100, {0}, {1}, 4, {0}}, {100, {4}, {1}, 4, {0}}});
  EXPECT_FLOAT_EQ(merged.rhat[0], std::sqrt(5.0F));
  EXPECT_DOUBLE_EQ(merged.overallError, 2);
}

}  // namespace
}  // namespace langevin::test
