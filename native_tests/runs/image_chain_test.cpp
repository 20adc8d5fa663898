#include "langevin/runs/image_chain.hpp"

#include "langevin/image.hpp"
#include "langevin/statistics/later_moments.hpp"
#include "langevin/support/pictures.hpp"
#include "support/helpers.hpp"

namespace langevin::test {
namespace {

using detail::ChainPlan;
using detail::ImageChain;

/// With no prior, the posterior mean is the picture itself.
const ImageModel noPrior{.weight = 0};

Picture chainPicture() { return Inputs(2).picture(24, 24); }

struct Outcome {
  detail::Merged merged;
  bool isMet = false;
};

/// Advances the plan's chains in turns until it is met, or for 4,000 iterations.
Outcome follow(const ChainPlan& plan, const Sampler& sampler) {
  std::vector<ImageChain> chains;
  chains.reserve(static_cast<std::size_t>(plan.chains));
  for (std::int64_t i = 0; i < plan.chains; ++i)
    chains.emplace_back(detail::viewOf("", chainPicture()), noPrior, sampler, plan, i);
  Outcome outcome;
  for (int turn = 0; turn < 40 && !outcome.isMet; ++turn) {
    std::vector<detail::ChainSummary> summaries;
    for (ImageChain& chain : chains) {
      chain.advance(100);
      if (const auto summary = chain.summary()) summaries.push_back(summary->values);
    }
    if (summaries.empty()) continue;
    outcome.merged = detail::merge(summaries);
    outcome.isMet = plan.isMetBy(outcome.merged);
  }
  return outcome;
}

TEST(ChainPlan, SharesItsSamplesExactly) {
  const Outcome outcome = follow({.chains = 3, .burnIn = 150, .samples = 1001}, {"gibbs"});
  EXPECT_TRUE(outcome.isMet);
  EXPECT_EQ(outcome.merged.samples, 1001);
}

TEST(ChainPlan, GivesItsSeedToTheFirstChainAndNoStreamToTwo) {
  const auto stateOf = [](std::uint64_t seed, std::int64_t index) {
    ImageChain chain(detail::viewOf("", chainPicture()), {}, {"gibbs"},
                     {.chains = 2, .samples = 9, .seed = seed}, index);
    chain.advance(3);
    return chain.run().state().pixels;
  };
  ImageRun alone(chainPicture(), {}, {"gibbs"}, {.seed = 5});
  alone.advance(3);
  EXPECT_EQ(stateOf(5, 0), pixelsOf(alone.state()));
  EXPECT_NE(stateOf(5, 1), stateOf(5, 0));
  EXPECT_NE(stateOf(5, 1), stateOf(6, 0));
}

TEST(ChainPlan, StopsWhereTheTrueErrorIsTheAccuracy) {
  const ChainPlan plan{.chains = 2, .burnIn = 100, .accuracy = 0.0015};
  const auto [merged, isMet] = follow(plan, {"explicit", 1e-3});
  ASSERT_TRUE(isMet);
  const std::vector<float> exact = pixelsOf(chainPicture());
  std::vector<double> squares;
  for (std::size_t i = 0; i < exact.size(); ++i)
    squares.push_back(std::pow(merged.mean[i] - exact[i], 2));
  EXPECT_TRUE(agrees(Estimate(squares), 0.0015 * 0.0015));
  EXPECT_NEAR(plan.samplesNeeded(merged) / merged.samples, 1, 0.1);
}

TEST(ChainPlan, IsNeverMetByChainsThatHaveNotMixed) {
  const ChainPlan plan{.chains = 1, .accuracy = 0.01};
  const auto [merged, isMet] = follow(plan, {"explicit", 1e-8});
  EXPECT_LT(merged.overallError, 0.01);
  EXPECT_FALSE(isMet);
  EXPECT_EQ(plan.samplesNeeded(merged), 0);
}

TEST(ChainPlan, GivesAnIntervalOnlyFromChainsThatHaveMixed) {
  const ChainPlan plan{.chains = 2, .burnIn = 50, .samples = 3000, .intervals = true};
  const auto [low, high] = follow(plan, {"auto"}).merged.interval;
  const std::vector<float> exact = pixelsOf(chainPicture());
  ASSERT_EQ(low.size(), exact.size());
  std::vector<double> reaches;
  for (std::size_t i = 0; i < exact.size(); ++i)
    reaches.insert(reaches.end(), {exact[i] - low[i], high[i] - exact[i]});
  EXPECT_NEAR(Estimate(reaches).mean / noPrior.noise, 1.645, 0.02);
  EXPECT_THAT(follow(plan, {"explicit", 1e-8}).merged.interval[0], testing::IsEmpty());
}

TEST(LaterMoments, AreThoseOfARunWithThatBurnIn) {
  const auto momentsAfter = [](ImageRun& run, std::int64_t iterations) {
    run.advance(iterations);
    return detail::CountedMoments{static_cast<double>(run.iteration()), pixelsOf(run.mean()),
                                  pixelsOf(run.variance())};
  };
  ImageRun whole(chainPicture(), {}, {.step = 1e-4});
  ImageRun burnt(chainPicture(), {}, {.step = 1e-4}, {.burnIn = 30});
  const detail::CountedMoments early = momentsAfter(whole, 30);
  const detail::CountedMoments later = laterMoments(early, momentsAfter(whole, 70));
  const detail::CountedMoments expected = momentsAfter(burnt, 100);
  EXPECT_EQ(later.samples, 70);
  EXPECT_THAT(later.mean, testing::Pointwise(testing::FloatNear(1e-5F), expected.mean));
  EXPECT_THAT(later.variance, testing::Pointwise(testing::FloatNear(1e-6F), expected.variance));
}

}  // namespace
}  // namespace langevin::test
