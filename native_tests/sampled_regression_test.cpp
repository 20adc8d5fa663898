#include <array>
#include <numbers>
#include <numeric>
#include <tuple>

#include "langevin/regression.hpp"
#include "support/helpers.hpp"
#include "support/references.hpp"

namespace langevin::test {
namespace {

constexpr RegressionEstimates sampled = RegressionEstimates::Sampled;

/// The feature has the mean 0 and the variance 1, so its slope is in standard coordinates.
struct TwoGroups {
  std::vector<double> x{-1, -1, -1, -1, 1, 1, 1, 1};
  std::vector<double> y{-1.5, 0.25, -2, -0.5, 0, 0.25, 3, 1.25};

  [[nodiscard]] RegressionRun runOf(const RegressionModel& model) const {
    RegressionRun run({x}, y, model);
    run.advance(1000 + 8000 / shortening);
    return run;
  }

  /// The likelihood of the slope and the noise, summed over a grid of intercepts.
  [[nodiscard]] double likelihood(RegressionLoss loss, double slope, double noise) const {
    double total = 0;
    for (int k = -20; k <= 20; ++k) {
      double u = 0;
      for (std::size_t i = 0; i < x.size(); ++i) {
        const double t = (y[i] - slope * x[i]) / noise - k / 8.0;
        u += loss == RegressionLoss::Squared ? t * t / 2 : std::abs(t);
      }
      total += std::exp(-u);
    }
    return total * std::pow(noise, -7);
  }

  /// The slope's mean and mean square, by quadrature over it, the log noise and the log weight.
  [[nodiscard]] std::array<double, 2> slopeMoments(const RegressionModel& model) const {
    const auto gridOf = [](std::optional<double> given, double first, std::size_t count) {
      std::vector<double> grid{given.value_or(first)};
      while (!given && grid.size() < count) grid.push_back(1.3 * grid.back());
      return grid;
    };
    const std::vector<double> weights = gridOf(model.weight, 0.01, 32);
    std::array<double, 3> sums{};
    for (const double noise : gridOf(model.noise, 0.2, 16)) {
      for (int k = -60; k <= 100; ++k) {
        const double slope = k / 20.0;
        double prior = 0;
        for (const double weight : weights) {
          const double t = weight * std::abs(slope);
          const double square = weight * weight * noise * noise;
          prior += weight *
                   (model.prior == RegressionPrior::Log ? std::pow(1 + t / 2, -2) : std::exp(-t)) *
                   (model.weight ? 1 : square * std::exp(-1.78 / 8 * square));
        }
        const double density = prior * likelihood(model.loss, slope, noise);
        sums = {sums[0] + density, sums[1] + density * slope, sums[2] + density * slope * slope};
      }
    }
    return {sums[1] / sums[0], sums[2] / sums[0]};
  }
};

TEST(SampledRegression, HasThePosteriorThatQuadratureGives) {
  const TwoGroups data;
  for (RegressionModel model : std::vector<RegressionModel>{
           {.loss = RegressionLoss::Absolute},
           {.loss = RegressionLoss::Absolute, .weight = 2, .prior = RegressionPrior::Log},
           {.noise = 1.5},
           {.weight = 2},
           {.noise = 1.5, .weight = 4, .prior = RegressionPrior::Log}}) {
    model.estimates = sampled;
    const auto [mean, meanSquare] = data.slopeMoments(model);
    const Summary slope = data.runOf(model).summary()[1];
    EXPECT_NEAR(slope.mean, mean, allowedErrors * *slope.mcseMean);
    EXPECT_NEAR(slope.sd, std::sqrt(meanSquare - mean * mean), allowedErrors * *slope.mcseMean);
  }
}

/// Without a prior, a new response has Student's t law with 6 degrees of freedom.
TEST(SampledRegression, PredictsWithTheClassicalInterval) {
  const RegressionRun run = TwoGroups().runOf({.weight = 0, .estimates = sampled});
  const double noise = std::sqrt((3.046875 + 5.5625) / 6);
  const double tolerance = shortening > 1 ? 0.12 : 0.03;
  for (const auto& [level, quantile] : {std::pair{0.9, 1.94318}, {0.5, 0.71756}}) {
    const std::vector<Prediction> rows = run.predict({{1, 5}}, level);
    for (const auto& [row, x] : {std::pair{rows[0], 1.0}, {rows[1], 5.0}}) {
      const double scale = noise * std::sqrt(1 + (1 + x * x) / 8);
      EXPECT_NEAR(row.mean, 0.09375 + 1.03125 * x, tolerance * scale);
      EXPECT_NEAR((row.high - row.low) / (2 * quantile * scale), 1, tolerance);
    }
  }
  EXPECT_THAT([&] { std::ignore = run.predict({{1}, {2}}); }, refusesWith("one column for each"));
  EXPECT_THAT([&] { std::ignore = run.predict({{NAN}}); }, refusesWith("features[0][0]"));
  EXPECT_THAT([&] { std::ignore = run.predict({{1}}, 90); }, refusesWith("level"));
}

TEST(SampledRegression, PredictsUnderTheOtherLosses) {
  Inputs inputs(1);
  std::vector<double> x(400);
  std::vector<double> y(x.size());
  for (std::size_t i = 0; i < x.size(); ++i) {
    x[i] = static_cast<double>(i % 2);
    y[i] = inputs.between(0, 1) < 0.2 + 0.5 * x[i] ? 1 : 0;
  }
  const auto predictionOf = [&](const RegressionModel& model) {
    RegressionRun run({x}, y, model, {"auto"}, {.chains = 1, .burnIn = 50});
    run.advance(650);
    return run.predict({{1}})[0];
  };
  // A tenth of the Laplace law lies beyond log 10.
  const Prediction robust =
      predictionOf({.loss = RegressionLoss::Absolute, .noise = 0.1, .weight = 0});
  EXPECT_NEAR((robust.high - robust.low) / 2, 0.1 * std::numbers::ln10, 0.002);
  // Without a prior, the chance in a group has a beta law.
  const double share = std::inner_product(x.begin(), x.end(), y.begin(), 0.0) / 200;
  const Prediction chance = predictionOf({.loss = RegressionLoss::Logistic, .weight = 0});
  EXPECT_NEAR(chance.mean, share, 0.008);
  EXPECT_NEAR((chance.high - chance.low) / 2, 1.645 * std::sqrt(share * (1 - share) / 201), 0.009);
}

TEST(SampledRegression, IsTheDefaultOnlyWhereNoEstimateIsLeft) {
  const RegressionCase wide = regressionCases("sampled_regression.json")[1];
  EXPECT_EQ(RegressionRun(wide.features, wide.response).model().estimates, sampled);
  EXPECT_EQ(
      RegressionRun(wide.features, wide.response, {.noise = 1, .weight = 1}).model().estimates,
      RegressionEstimates::Fixed);
  EXPECT_THAT(
      [&] {
        RegressionRun(wide.features, wide.response, {}, {"hmc", 0.1});
      },
      refusesWith("to sample the noise or the weight"));
  // Under the prior 1/σ the noise would sink to 0, since the fit can be exact.
  RegressionRun given(wide.features, wide.response, {.weight = 1}, {"auto"}, {.chains = 1});
  given.advance(3000);
  EXPECT_GT(given.model().noise, 0.1);
  EXPECT_EQ(given.model().weight, 1);
}

TEST(SampledRegression, RefusesAPosteriorOfInfiniteMass) {
  EXPECT_THAT(
      [] {
        RegressionRun({{1, 2, 3}}, {2, 4, 6}, {.weight = 1});
      },
      refusesWith("explain it exactly"));
  const RegressionModel model{
      .loss = RegressionLoss::Logistic, .weight = 1, .prior = RegressionPrior::Log};
  EXPECT_THAT(
      [&] {
        RegressionRun({{1, 2, 3, 4}}, {0, 0, 1, 1}, model);
      },
      refusesWith("model.prior"));
  EXPECT_NO_THROW(RegressionRun({{1, 2, 2, 4}}, {0, 0, 1, 1}, model));
}

TEST(SampledRegression, StartsInTheHigherOfTwoPeaksInTheWeight) {
  std::vector<std::vector<double>> powers(2);
  std::vector<double> response;
  for (int t = -15; t <= 15; ++t) {
    powers[0].push_back(2005 + t);
    powers[1].push_back(std::pow(2005 + t, 2));
    response.push_back(0.3 * t + 0.03 * t * t + (t % 2 == 0 ? 0.5 : -0.5));
  }
  RegressionRun run(powers, response, {.estimates = sampled});
  run.advance(1500);
  EXPECT_NEAR(run.summary()[2].mean, 0.03, 0.003);
  EXPECT_NEAR(run.mostProbable()[2], 0.03, 0.003);
}

TEST(SampledRegression, NamesItsRowsAndReportsItsSetUp) {
  const TwoGroups data;
  RegressionRun run({data.x}, data.y, {}, {"auto"}, {.burnIn = 0, .names = {"dose"}});
  run.advance(30);
  EXPECT_EQ(run.summary()[0].name, "intercept");
  EXPECT_EQ(run.summary()[1].name, "dose");
  EXPECT_THAT(
      [&] {
        RegressionRun({data.x}, data.y, {}, {"auto"}, {.names = {"a", "b"}});
      },
      refusesWith("names"));
  std::vector<double> shares;
  const RegressionRun watched({data.x}, data.y, {.loss = RegressionLoss::Absolute}, {"auto"}, {},
                              [&](double share) { return shares.emplace_back(share) < 2; });
  EXPECT_GT(shares.size(), 100);
  EXPECT_TRUE(std::is_sorted(shares.begin(), shares.end()));
  EXPECT_EQ(shares.back(), 1);
  EXPECT_THROW(
      RegressionRun({data.x}, data.y, {}, {"auto"}, {}, [](double share) { return share < 0.5; }),
      Cancelled);
}

}  // namespace
}  // namespace langevin::test
