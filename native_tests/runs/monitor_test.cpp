#include "langevin/image.hpp"
#include "langevin/plane.hpp"
#include "support/helpers.hpp"

namespace langevin::test {
namespace {

std::string warningsAfter(Run&& run, std::int64_t iterations) {
  run.advance(iterations);
  std::string all;
  for (const std::string& warning : run.warnings()) all += warning;
  return all;
}

auto says(const char* words) { return testing::HasSubstr(words); }

Picture noisyPicture() {
  Picture picture = Inputs(3).picture(20, 20);
  for (float& value : picture.storage()) value = 0.4F + value / 6;
  return picture;
}

TEST(Monitor, SaysThatARunHasStalled) {
  const Picture flat({12, 12}, 0.5F);
  EXPECT_THAT(warningsAfter(ImageRun(flat, {}, {"metropolis", 1e-5}), 20), says("stalled"));
  // These accept at first, on their way down.
  for (const std::int64_t burnIn : {0, 1999, 100'000}) {
    ImageRun run(noisyPicture(), {}, {"metropolis", 2e-4}, {.burnIn = burnIn});
    EXPECT_THAT(warningsAfter(std::move(run), 2000), says("stalled")) << burnIn;
  }
  EXPECT_THAT(warningsAfter(PlaneRun({}, {"metropolis", 50}, {.chains = 200}), 200),
              says("stalled"));
}

TEST(Monitor, SaysThatSomeChainsHaveStalledWhileOthersMove) {
  PlaneRun run(Formula("x^4 + y^2"), {"metropolis", 0.2}, {.chains = 200, .start = {1.9, 0}});
  run.advance(200);
  EXPECT_GT(run.acceptance(), 0.1);
  EXPECT_THAT(run.warnings(), testing::ElementsAre(says("% of its chains")));
}

TEST(Monitor, SaysThatARunHasNotMixedUntilItHas) {
  EXPECT_THAT(warningsAfter(ImageRun(noisyPicture(), {}, {.step = 1e-7}, {.burnIn = 2000}), 3000),
              says("not mixed"));
  EXPECT_THAT(
      warningsAfter(PlaneRun(Formula("x^2 + y^2/1e4"), {.step = 0.1}, {.chains = 100}), 1000),
      says("not mixed"));
  PlaneRun run({}, {.step = 1e-4}, {.chains = 100});
  run.advance(500);
  EXPECT_THAT(run.warnings(), testing::ElementsAre(says("not mixed")));
  EXPECT_EQ(warningsAfter(std::move(run), 30'000), "");
}

TEST(Monitor, SeesOneSlowCoordinateOfOneChain) {
  int warned = 0;
  for (std::uint64_t seed = 1; seed <= 20; ++seed) {
    PlaneRun run(Formula("x^2/2e6 + y^2/2"), {.step = 0.1}, {.chains = 1, .seed = seed});
    warned += warningsAfter(std::move(run), 5000).empty() ? 0 : 1;
  }
  // Now and then a random walk looks settled.
  EXPECT_GE(warned, 17);
}

TEST(Monitor, SeesChainsThatSwingInStep) {
  PlaneRun run(Formula("(x^2 + y^2)/2"), {.scheme = "kinetic", .step = 0.1, .friction = 1e-5},
               {.chains = 200});
  EXPECT_THAT(warningsAfter(std::move(run), 2000), says("not mixed"));
}

TEST(Monitor, SaysThatAStableStepSpreadsFurtherThanTheTargetCan) {
  EXPECT_THAT(warningsAfter(ImageRun(noisyPicture(), {}, {.step = 0.004}, {.burnIn = 200}), 800),
              says("spread too far"));
  // Without the kink the variance is 1/(1 − τ/2), against a bound of 1.
  EXPECT_THAT(warningsAfter(PlaneRun({.weight = 0}, {.step = 1.5}, {.chains = 99}), 400),
              says("spread too far"));
  EXPECT_EQ(warningsAfter(PlaneRun({.weight = 0}, {.step = 1.2}, {.chains = 99}), 400), "");
}

TEST(Monitor, IsSilentOnHealthyRunsOfAnyLength) {
  for (std::uint64_t seed = 1; seed <= 6; ++seed) {
    const auto iterations = static_cast<std::int64_t>(Inputs(seed).from(200, 1500));
    for (const char* scheme : {"explicit", "implicit", "metropolis", "pmala", "kinetic"}) {
      for (const std::int64_t chains : {1, 4, 200}) {
        PlaneRun run({}, {scheme, 0.1}, {.chains = chains, .seed = seed});
        EXPECT_EQ(warningsAfter(std::move(run), 2 * iterations), "") << scheme << chains;
      }
    }
    for (const Sampler& sampler : {Sampler{"gibbs"}, Sampler{"explicit", 1e-4}}) {
      ImageRun run(noisyPicture(), {}, sampler, {.burnIn = 100, .seed = seed});
      EXPECT_EQ(warningsAfter(std::move(run), 4000 + iterations), "") << sampler.scheme;
    }
  }
}

TEST(Monitor, WarnsOfRoundingWhereTheChainsStartOrComeToStay) {
  const Formula far("(x - 1e6)^2/2 + y^2");
  EXPECT_THAT(warningsAfter(PlaneRun(far, {.step = 1e-5}, {.start = {1e6, 0}}), 0),
              says("single precision"));
  EXPECT_THAT(warningsAfter(PlaneRun(far, {.step = 0.1}, {.chains = 9}), 100),
              says("single precision"));
  EXPECT_THAT(warningsAfter(PlaneRun({.center = {1e4, 0}}, {"kinetic", 1e-3}), 0),
              says("single precision"));
  // A chain that is blowing up has other troubles.
  EXPECT_THAT(warningsAfter(PlaneRun({}, {.step = 2.1}, {.chains = 9}), 250),
              testing::Not(says("single precision")));
}

}  // namespace
}  // namespace langevin::test
