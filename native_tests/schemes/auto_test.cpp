#include "langevin/custom.hpp"
#include "langevin/image.hpp"
#include "langevin/moves/tuning.hpp"
#include "langevin/plane.hpp"
#include "support/helpers.hpp"

namespace langevin::test {
namespace {

constexpr std::int64_t tuned = detail::Tuning::rounds;

/// The mean of (a · x + b · y)² over the chains.
Estimate meanSquareAlong(const PlaneRun& run, double a, double b) {
  const Positions cloud = run.positions();
  std::vector<double> squares;
  for (std::size_t i = 0; i < cloud.x.size(); ++i)
    squares.push_back(std::pow(a * cloud.x[i] + b * cloud.y[i], 2));
  return Estimate(squares);
}

TEST(Auto, CopesWithNarrowWideAndSlantedTargets) {
  struct Case {
    const char* formula;
    /// Of x + slant · y, and of y − slant · x.
    std::array<double, 2> variances;
    double slant = 0;
    Point start{1, 2};
  };
  for (const Case& each : {Case{"(x^2 + y^2)/2e-4", {1e-4, 1e-4}},
                           {"(x^2 + y^2)/2e4", {1e4, 1e4}},
                           {"100|x| + |y|/100", {2e-4, 2e4}},
                           {"10000(|x| + |y|)", {2e-8, 2e-8}, 0, {30, -50}},
                           {"(x + y)^2/2e4 + (y - x)^2/2e-4", {1e4, 1e-4}, 1}}) {
    SCOPED_TRACE(each.formula);
    PlaneRun run(Formula(each.formula), {"auto"},
                 {.chains = 10'000 / shortening, .start = each.start});
    run.advance(tuned + 30);
    const Estimate first = meanSquareAlong(run, 1, each.slant);
    EXPECT_TRUE(agrees(first, each.variances[0]));
    // A few chains left far out would widen the error as much as the estimate.
    EXPECT_LT(first.error, 0.1 * each.variances[0]);
    EXPECT_TRUE(agrees(meanSquareAlong(run, -each.slant, 1), each.variances[1]));
    EXPECT_THAT(run.warnings(), testing::IsEmpty());
  }
}

TEST(Auto, TunesASingleChainToo) {
  PlaneRun run(Formula("x^2/2e-4 + y^2/2e4"), {"auto"}, {.chains = 1});
  run.advance(tuned);
  std::vector<double> batches(40);
  for (double& batch : batches) {
    for (int k = 0; k < 100; ++k) {
      run.advance(1);
      batch += std::pow(run.position(0)[1], 2) / 100;
    }
  }
  EXPECT_TRUE(agrees(Estimate(batches), 1e4));
  EXPECT_LT(Estimate(batches).error, 500);
}

TEST(Auto, HoldsStillOnceItIsTuned) {
  detail::Tuning tuning(std::make_unique<detail::LearnedMetric>(1));
  Inputs inputs(3);
  const auto feed = [&](std::int64_t iterations, double width, double cost) {
    for (std::int64_t k = 0; k < iterations; ++k) {
      std::vector<float> points = inputs.floats(8, -width, width);
      tuning.observe(batchOf(points, 8), std::vector<double>(8, k % 4 == 0 ? 50 : cost));
      tuning.endIteration();
    }
  };
  feed(tuned, 1, 0);
  const double settled = tuning.finestMove()->size;
  EXPECT_GT(settled, 0);
  feed(tuned, 100, 50);
  EXPECT_EQ(tuning.finestMove()->size, settled);
}

TEST(Auto, IsTheDefaultAndLearnsCorrelationsInTenDimensions) {
  /// Neighbouring coordinates differ by N(0, 0.01²), and the first is N(0, 1).
  struct Walk {
    [[nodiscard]] static Eigen::VectorXd gaps(const Eigen::VectorXd& x) {
      return 100 * (x.tail(9) - x.head(9));
    }
    [[nodiscard]] static double value(const Eigen::VectorXd& x) {
      return (x[0] * x[0] + gaps(x).squaredNorm()) / 2;
    }
    [[nodiscard]] static Eigen::VectorXd subgradient(const Eigen::VectorXd& x) {
      Eigen::VectorXd slope = Eigen::VectorXd::Zero(10);
      slope.tail(9) += 100 * gaps(x);
      slope.head(9) -= 100 * gaps(x);
      slope[0] += x[0];
      return slope;
    }
  };
  CustomRun run(Walk{}, Eigen::VectorXd::Zero(10));
  run.advance(tuned);
  std::vector<double> batches(20);
  for (double& batch : batches) {
    for (int k = 0; k < 50; ++k) {
      run.advance(1);
      batch += std::pow(run.positions()(9, 0), 2) / 50;
    }
  }
  EXPECT_TRUE(agrees(Estimate(batches), 1.0009));
  EXPECT_LT(Estimate(batches).error, 0.12);

  EXPECT_TRUE(PlaneRun(SplitTarget{}).acceptance());
  const Picture observed = Inputs(1).picture(5, 4);
  ImageRun unnamed(observed, {});
  ImageRun named(observed, {}, {"overrelaxed"});
  unnamed.advance(9);
  named.advance(9);
  EXPECT_EQ(unnamed.state(), named.state());
}

TEST(Auto, SaysThatItIsTuningUntilItIsNot) {
  PlaneRun run(SplitTarget{}, {"auto"}, {.chains = 300});
  run.advance(tuned - 1);
  EXPECT_THAT(run.warnings(), testing::ElementsAre(testing::HasSubstr("tuning itself")));
  run.advance(1);
  EXPECT_THAT(run.warnings(), testing::IsEmpty());
}

TEST(Auto, FindsTheLevelOfAPictureThatItsPriorMakesFlat) {
  const Picture observed = Inputs(4).picture(9, 1);
  const std::vector<float> pixels = pixelsOf(observed);
  ImageRun run(observed, {.noise = 0.1, .weight = 3000}, {"auto"}, {.burnIn = 40'000});
  run.advance(48'000);
  // The 2,000 shifts are independent draws of the level, whose variance is noise²/9.
  const double variance = 0.01 / 9;
  EXPECT_NEAR(run.mean()(0, 4), Estimate({pixels.begin(), pixels.end()}).mean,
              allowedErrors * std::sqrt(variance / 2000));
  EXPECT_NEAR(run.variance()(0, 4) / variance, 1, allowedErrors * std::sqrt(2.0 / 2000));
}

TEST(Auto, SaysWhenRoundingIsCoarserThanTheTarget) {
  PlaneRun run(Formula("((x - 100000)^2 + y^2)/2e-4"), {"auto"}, {.chains = 50, .start = {1e5, 0}});
  run.advance(tuned + 10);
  EXPECT_THAT(run.warnings(), testing::Contains(testing::HasSubstr("too narrow")));
}

}  // namespace
}  // namespace langevin::test
