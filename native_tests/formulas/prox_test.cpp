#include "langevin/exact_law.hpp"
#include "langevin/potentials/formula_potential.hpp"
#include "support/plane_runs.hpp"

namespace langevin::test {
namespace {

Point proxOf(detail::FormulaPotential& potential, const Point& x, double strength) {
  std::vector<float> point(x.begin(), x.end());
  std::vector<float> result(2);
  potential.prox(batchOf(point), strength, batchOf(result));
  return {result[0], result[1]};
}

TEST(FormulaProx, TakesTheTermsWithKinksForG) {
  // Each formula, and its F.
  const std::vector<std::pair<std::string, std::string>> splits{
      {"(x + y/2 - 1)^2 + y^2 + 2(|x| + |y|)", "(x + y/2 - 1)^2 + y^2"},
      {"-(-x^2 - 3max(0, y))/2 + y^2", "x^2/2 + y^2"},
      {"sqrt(1 + x^2) + hypot(2, y) + sqrt(x^2 + y^2)", "sqrt(1 + x^2) + hypot(2, y)"},
      {"log(1 + exp(x)) + |y|^3 + max(0, -x)^2 + |x|^1.5",
       "log(1 + exp(x)) + |y|^3 + max(0, -x)^2"},
      {"|-2| x^2 + sqrt(2) y^2", "2x^2 + sqrt(2) y^2"}};
  for (const auto& [whole, smooth] : splits) {
    std::vector<float> point{-0.7F, 1.3F};
    std::vector<float> slope(2);
    detail::FormulaPotential(Formula(whole)).smoothGradient(batchOf(point), batchOf(slope));
    const Point expected = evaluate(Formula(smooth), {point[0], point[1]}).subgradient;
    EXPECT_THAT(slope, testing::Pointwise(testing::FloatNear(1e-5F), expected)) << whole;
  }
}

TEST(FormulaProx, IsBeatenByNoNearbyPoint) {
  Inputs inputs(3);
  for (const char* kinked :
       {"0", "2|x - 1| + max(y, -3y)", "|x + y| - min(x - y, 1)", "3sqrt((x - 1)^2 + y^2)",
        "4max(|x|, |y|)", "max(0, 1 - x - y) + max(0, 1 - x + 2y) + |x|", "|x - 1| + |x + 1|",
        "sqrt(x^2 + 9y^2) + |y - 1|", "|x|^1.5 + |y|^1.1", "max(x^2 + y^2, 1 + x)",
        "exp(|x|) + (|x| + |y|)^2"}) {
    for (const char* within : {"", "x > 0", "(x - 1)^2 + 4y^2 < 2", "x + y < 1 and y > x^2 - 2"}) {
      SCOPED_TRACE(std::string(kinked) + " within " + within);
      detail::FormulaPotential potential(typed(kinked + std::string(" + x^2 + y^2"), within));
      ASSERT_FALSE(potential.traits().lacks(detail::Need::Prox));
      detail::PointRunner kinks(detail::compile(typed(kinked, within)).value);
      for (std::int64_t trial = 0; trial < 200 / shortening; ++trial) {
        const double reach = std::pow(10, inputs.between(-1, 1.5));
        const Point x{static_cast<float>(inputs.between(-reach, reach)),
                      static_cast<float>(inputs.between(-reach, reach))};
        const double strength = std::pow(10, inputs.between(-4, 1));
        const auto objective = [&](const Point& z) {
          kinks.run(z);
          return std::pow(std::hypot(z[0] - x[0], z[1] - x[1]), 2) / 2 + strength * kinks[0];
        };
        const Point z = proxOf(potential, x, strength);
        const double least = objective(z);
        ASSERT_TRUE(std::isfinite(least)) << x[0] << ", " << x[1] << " at " << strength;
        // Rounding to single precision moves z off a kink or an edge, which costs this much.
        const double slack = 3e-7 * (1 + std::hypot(z[0], z[1])) *
                             (std::hypot(z[0] - x[0], z[1] - x[1]) + 10 * strength);
        for (int probe = 0; probe < 100; ++probe) {
          const double radius = std::pow(10, inputs.between(-4, 0));
          const Point near{z[0] + inputs.between(-radius, radius),
                           z[1] + inputs.between(-radius, radius)};
          ASSERT_GT(objective(near), least - slack) << x[0] << ", " << x[1] << " at " << strength;
        }
      }
    }
  }
}

TEST(FormulaProx, ByCuttingPlanesMatchesTheClosedForm) {
  Inputs inputs(4);
  // The second of each pair is the first, written so that no closed form is recognised.
  const std::vector<std::pair<std::string, std::string>> pairs{
      {"|x| + 2|y|", "max(x + 2y, x - 2y, 2y - x, -x - 2y)"},
      {"3|y - x|", "3sqrt((y - x)^2)"},
      {"2hypot(x, y)", "2(x^4 + 2x^2y^2 + y^4)^0.25"}};
  for (const auto& [closed, disguised] : pairs) {
    detail::FormulaPotential first(Formula(closed + " + x^2 + y^2"));
    detail::FormulaPotential second(Formula(disguised + " + x^2 + y^2"));
    for (int trial = 0; trial < 300; ++trial) {
      const Point x{inputs.between(-2, 2), inputs.between(-2, 2)};
      const Point expected = proxOf(first, x, 0.3);
      const Point found = proxOf(second, x, 0.3);
      for (std::size_t i = 0; i < 2; ++i) {
        ASSERT_NEAR(found[i], expected[i], 1e-6) << disguised;
        ASSERT_EQ(found[i] == 0, expected[i] == 0) << disguised;
      }
    }
  }
}

TEST(FormulaProx, GivesTheLawsOfTheBuiltInTargets) {
  const std::vector<std::pair<SplitTarget, std::string>> targets{
      {{.penalty = Penalty::L1}, "(x^2 + (y - 1)^2)/2 + 5(|x| + |y|)"},
      {{},
       "(x^2 + (y - 1)^2)/2 + 5(max(x, 0) + 2/3 max(-x, 0)^1.5 + max(y, 0) + 2/3 max(-y, 0)^1.5)"}};
  for (const auto& [builtIn, text] : targets) {
    for (const char* scheme : {"implicit", "myula"}) {
      SCOPED_TRACE(text + ", " + scheme);
      Sampler sampler{scheme, 0.1};
      if (sampler.scheme == "myula") sampler.smoothing = 0.2;
      const ExactLaw law = exactLaw(builtIn, sampler);
      const PlaneRun run = runFor(30, Formula(text), sampler, {.chains = 4000, .start = {0, 0}});
      const double mean = law.moments.mean[0];
      EXPECT_TRUE(agrees(meanOfX(run), mean));
      EXPECT_TRUE(agrees(meanSquareOfX(run), mean * mean + law.moments.covariance[0][0]));
      const auto isOnKink = [](double x, double) { return x == 0; };
      EXPECT_TRUE(agrees(averageOf(run, isOnKink), law.massOnKink[0], 1e-3));
    }
  }
}

TEST(FormulaProx, IsRefusedWhereGIsNotConvex) {
  for (const char* kinked : {"3|x^2 - 1|", "5|sqrt(x^2 + y^2) - 2|", "sqrt(|x|)", "-|x|",
                             "min(|x|, 1)", "|x y|", "log(1 + |x|)", "|x| - 2|x - 1|"}) {
    const Formula target(kinked + std::string(" + x^2 + y^2"));
    EXPECT_THAT(
        [&] {
          PlaneRun(target, {"implicit", 0.1});
        },
        refusesWith("kinks are not convex"))
        << kinked;
  }
  // F need not be convex.
  EXPECT_NO_THROW(runFor(5, Formula("(x^2 - 1)^2 + |y|"), {"implicit", 0.01}));
}

}  // namespace
}  // namespace langevin::test
