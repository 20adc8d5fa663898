#include "langevin/losses/registry.hpp"
#include "support/helpers.hpp"
#include "support/own_parts.hpp"

namespace langevin::test {
namespace {

/// Calls `check(loss)` for every registered loss, and for one with only the required members.
void forEveryLoss(auto check) {
  for (const auto* losses : {&detail::imageLosses(), &detail::regressionLosses()}) {
    for (std::size_t index = 0; index < losses->words().size(); ++index) {
      SCOPED_TRACE(losses->words()[index]);
      check((*losses)[index]);
    }
  }
  check(HuberLoss());
}

/// Calls `check(loss, z, y)` at random points. Every loss accepts a y of 0 or 1.
void forEveryLossAtAnyPoint(int trials, auto check) {
  forEveryLoss([&](const detail::Loss& loss) {
    Inputs inputs(1);
    for (int trial = 0; trial < trials; ++trial)
      check(loss, inputs.between(-6, 6), inputs.coin() ? 1.0 : 0.0);
  });
}

TEST(Losses, HaveTheDerivativesOfTheirValues) {
  forEveryLossAtAnyPoint(200, [](const detail::Loss& loss, double z, double y) {
    constexpr double h = 1e-5;
    EXPECT_NEAR(loss.slope(z, y), (loss.value(z + h, y) - loss.value(z - h, y)) / (2 * h), 1e-6);
    const auto [slope, curvature] = loss.smoothed(z, y, 1e-12);
    EXPECT_NEAR(slope, loss.slope(z, y), 1e-6);
    EXPECT_NEAR(curvature, (loss.slope(z + h, y) - loss.slope(z - h, y)) / (2 * h), 1e-6);
    EXPECT_LE(curvature, loss.info.largestCurvature.value_or(HUGE_VAL));
  });
}

TEST(Losses, HaveAProxThatMinimises) {
  forEveryLossAtAnyPoint(100, [](const detail::Loss& loss, double z, double y) {
    const auto objective = [&](double u) { return 3 * loss.value(u, y) + (u - z) * (u - z) / 2; };
    const double u = loss.prox(z, y, 3);
    EXPECT_LT(objective(u), objective(u + 1e-4));
    if (loss.info.needsPositive && u == 0) return;
    EXPECT_LT(objective(u), objective(u - 1e-4));
  });
}

/// By Fisher's identity, ℓ′(z) is the mean of ω · (z − centre) given z.
TEST(Losses, AreTheMixturesThatTheyClaimToBe) {
  detail::RandomStream random(1);
  forEveryLossAtAnyPoint(6, [&](const detail::Loss& loss, double z, double y) {
    if (!loss.mixture()) return;
    std::vector<double> slopes =
        loss.mixture()->drawPrecisions(std::vector(20'000, z), std::vector(20'000, y), random);
    for (double& each : slopes) each *= z - loss.mixture()->centre(y, each);
    EXPECT_TRUE(agrees(Estimate(slopes), loss.slope(z, y)));
  });
}

TEST(Losses, DeclareTheSizesOfTheirResiduals) {
  forEveryLoss([](const detail::Loss& loss) {
    if (!loss.info.residualSizes) return;
    double mass = 0;
    double mean = 0;
    double belowMedian = 0;
    for (int cell = 0; cell < 30'000; ++cell) {
      const double t = (cell + 0.5) / 1000;
      const double density = std::exp(-loss.value(t + 7, 7));
      mass += density;
      mean += t * density;
      belowMedian += t < loss.info.residualSizes->median ? density : 0;
    }
    EXPECT_NEAR(loss.info.residualSizes->mean, mean / mass, 0.01);
    EXPECT_NEAR(belowMedian / mass, 0.5, 0.005);
  });
}

TEST(Losses, LogisticIsPreciseFarOutInBothTails) {
  const detail::LogisticLoss loss;
  for (const double z : {1e-9, 0.3, 5.0, 40.0, 600.0}) {
    EXPECT_NEAR(loss.value(z, 1) / std::log1p(std::exp(-z)), 1, 1e-12) << z;
    EXPECT_NEAR(loss.value(-z, 1) / (z + std::log1p(std::exp(-z))), 1, 1e-12) << z;
    EXPECT_NEAR(loss.slope(z, 1) * (1 + std::exp(z)), -1, 1e-12) << z;
  }
  EXPECT_EQ(loss.value(1e30, 0), 1e30);
}

}  // namespace
}  // namespace langevin::test
