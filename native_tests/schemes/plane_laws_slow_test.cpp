#include <algorithm>

#include "langevin/plane.hpp"
#include "support/helpers.hpp"
#include "support/references.hpp"

namespace langevin::test {
namespace {

/// x, y, x², y², (y − x)² and the share of time on each kink. (y − x)² stands in for xy because it
/// isolates the direction in which the schemes differ on the difference targets.
using Features = std::vector<double>;

Features expectedFeatures(const PlaneCase& law) {
  const auto& [mean, covariance] = law.moments;
  const double gap = mean[1] - mean[0];
  Features features{mean[0], mean[1], covariance[0][0] + mean[0] * mean[0],
                    covariance[1][1] + mean[1] * mean[1],
                    covariance[0][0] + covariance[1][1] - 2 * covariance[0][1] + gap * gap};
  features.insert(features.end(), law.massOnKink.begin(), law.massOnKink.end());
  return features;
}

/// Averages each chain over time. The chains are independent, so their spread gives the error.
std::vector<Estimate> estimateFeatures(const SplitTarget& target, const Sampler& sampler) {
  constexpr std::size_t chains = 4000;
  const bool identity = target.op == Operator::Identity;
  const auto unitTime = static_cast<std::int64_t>(std::round(1 / sampler.step.value_or(1)));
  const int readings = unitTime <= 100 ? 500 : 200;
  PlaneRun run(target, sampler, {.chains = chains, .seed = 7});
  run.advance(sampler.scheme == "auto" ? 320 : 12 * unitTime);

  std::vector<std::vector<double>> averages(identity ? 7 : 6, std::vector<double>(chains));
  for (int reading = 0; reading < readings; ++reading) {
    run.advance(std::max<std::int64_t>(unitTime / 10, 2));
    const Positions cloud = run.positions();
    for (std::size_t chain = 0; chain < chains; ++chain) {
      const double x = cloud.x[chain];
      const double y = cloud.y[chain];
      const bool onFirstKink = identity ? x == 0 : x == y;
      const std::array<double, 7> features{
          x, y, x * x, y * y, (y - x) * (y - x), onFirstKink ? 1.0 : 0.0, y == 0 ? 1.0 : 0.0};
      for (std::size_t k = 0; k < averages.size(); ++k)
        averages[k][chain] += features[k] / readings;
    }
  }
  return {averages.begin(), averages.end()};
}

constexpr double planeReferenceError = 1e-5;

/// Checks the law, and that the check is sharp enough to reject every rival law.
void expectLaw(const Sampler& sampler, const PlaneCase& law, const std::vector<PlaneCase>& rivals) {
  const std::vector<Estimate> estimates = estimateFeatures(law.target, sampler);
  const Features expected = expectedFeatures(law);
  for (std::size_t k = 0; k < expected.size(); ++k) {
    EXPECT_TRUE(agrees(estimates[k], expected[k], planeReferenceError)) << "feature " << k;
  }
  for (const PlaneCase& rival : rivals) {
    const Features other = expectedFeatures(rival);
    EXPECT_FALSE(std::equal(estimates.begin(), estimates.end(), other.begin(),
                            [](const Estimate& estimate, double value) {
                              return estimate.agreesWith(value, planeReferenceError);
                            }))
        << "cannot be told from " << rival.name;
  }
}

/// The other laws on the same target. At τ = 0.001 only the implicit scheme's atoms stand out from
/// the noise of a quick run.
std::vector<PlaneCase> rivalsOf(const PlaneCase& law) {
  const auto subtle = [](const PlaneCase& c) {
    return !c.sampler || (*c.sampler->step < 0.01 && c.sampler->scheme != "implicit");
  };
  return only(planeCases(), [&](const PlaneCase& other) {
    return other.target.op == law.target.op && other.target.penalty == law.target.penalty &&
           other.name != law.name && !(subtle(law) && subtle(other));
  });
}

class UnadjustedScheme : public testing::TestWithParam<PlaneCase> {};

TEST_P(UnadjustedScheme, SettlesOnItsOwnLaw) {
  expectLaw(*GetParam().sampler, GetParam(), rivalsOf(GetParam()));
}

INSTANTIATE_TEST_SUITE_P(Plane, UnadjustedScheme,
                         testing::ValuesIn(only(planeCases(),
                                                [](const auto& c) { return c.sampler; })),
                         caseName);

class AdjustedScheme : public testing::TestWithParam<PlaneCase> {};

TEST_P(AdjustedScheme, MetropolisSettlesOnTheTarget) {
  expectLaw({.scheme = "metropolis", .step = 0.05}, GetParam(), rivalsOf(GetParam()));
}

TEST_P(AdjustedScheme, PmalaSettlesOnTheTarget) {
  expectLaw({.scheme = "pmala", .step = 0.05}, GetParam(), rivalsOf(GetParam()));
}

TEST_P(AdjustedScheme, HmcSettlesOnTheTarget) {
  expectLaw({.scheme = "hmc", .step = 0.125, .leaps = 6}, GetParam(), rivalsOf(GetParam()));
}

TEST_P(AdjustedScheme, AutoSettlesOnTheTarget) {
  expectLaw({"auto"}, GetParam(), rivalsOf(GetParam()));
}

INSTANTIATE_TEST_SUITE_P(Plane, AdjustedScheme,
                         testing::ValuesIn(only(planeCases(),
                                                [](const auto& c) { return !c.sampler; })),
                         caseName);

TEST(DecreasingSteps, FollowTheirSchedule) {
  // Without a penalty, each step scales the mean by 1 − τₖ.
  PlaneRun run({{0, 0}, {}, 0}, {.step = 0.5, .halvedAfter = 2},
               {.chains = 1000, .start = {1000, 0}});
  run.advance(3);
  EXPECT_NEAR(run.moments().mean[0], 1000 * (1 - 0.5) * (1 - 0.5 / 1.5) * (1 - 0.5 / 2), 0.2);
}

TEST(DecreasingSteps, RemoveTheBias) {
  for (const char* scheme : {"explicit", "implicit", "myula"}) {
    PlaneRun run({}, {.scheme = scheme, .step = 0.1, .halvedAfter = 20},
                 {.chains = 40'000 / shortening});
    run.advance(3000);
    expectMomentsNear(run.moments(), planeCases()[0].moments, 0.007 * std::sqrt(shortening));
  }
}

TEST(Metropolis, ReportsTheShareOfChainsThatMoved) {
  PlaneRun run({}, {.scheme = "metropolis", .step = 0.1}, {.chains = 1000});
  EXPECT_EQ(run.acceptance(), 0);
  double moves = 0;
  for (int iteration = 0; iteration < 20; ++iteration) {
    const Positions before = run.positions();
    run.advance(1);
    const Positions after = run.positions();
    for (std::size_t i = 0; i < before.x.size(); ++i) moves += before.x[i] != after.x[i] ? 1 : 0;
  }
  EXPECT_EQ(run.acceptance(), moves / 20'000);
  EXPECT_FALSE(PlaneRun({}, {.step = 0.1}).acceptance());
}

}  // namespace
}  // namespace langevin::test
