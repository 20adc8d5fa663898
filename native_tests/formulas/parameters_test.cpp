#include "langevin/target_moments.hpp"
#include "support/plane_runs.hpp"

namespace langevin::test {
namespace {

TEST(Parameters, StandForTheirValues) {
  const Parameters values{{"a", 2}, {"A", 3}, {"ab", 5}, {"b", 7}, {"σ_1", 0.5}, {"xmax", -1}};
  const std::vector<std::pair<std::string, std::string>> pairs{
      {"a x + A y", "2x + 3y"},     {"ax^2 + by", "2x^2 + 7y"},
      {"ab x + a b y", "5x + 14y"}, {"a abs(x) + asin(x)", "2|x| + asin(x)"},
      {"x^a/σ_1²", "4x^2"},         {"xmax x", "-x"}};
  for (const auto& [text, plain] : pairs) {
    const Evaluation actual = evaluate(typed(text, "", values), {0.7, -1.3});
    const Evaluation expected = evaluate(Formula(plain), {0.7, -1.3});
    EXPECT_DOUBLE_EQ(actual.value, expected.value) << text;
    EXPECT_EQ(actual.subgradient, expected.subgradient) << text;
  }
}

TEST(Parameters, AreRefusedByName) {
  const auto with = [](const Parameters& values) {
    return [=] { evaluate(typed("x + c", "", values), {0, 0}); };
  };
  for (const char* name :
       {"x", "Y", "x1", "e", "pi", "exp", "tau", "U", "grad", "keep", "and", "", "2a", "a b", "a+"})
    EXPECT_THAT(with({{name, 1}}), refusesWith("target.parameters must")) << name;
  EXPECT_THAT(with({{"c", std::nan("")}}), refusesWith("target.parameters.c must"));
  EXPECT_THAT(with({{"a", 1}, {"b", 1}}), refusesWith("the parameters are a, b"));
  EXPECT_THAT(with({}), refusesWith("no parameter is declared"));
}

TEST(Parameters, ChangeTheLawUnderChainsThatStayWhereTheyAre) {
  for (const Sampler& sampler : {Sampler{"metropolis", 0.02}, Sampler{"auto"}}) {
    PlaneRun run = runFor(400, onLine("(x - m)^2/(2s^2)", "", {{"m", 0}, {"s", 1}}), sampler,
                          {.chains = 4000});
    EXPECT_TRUE(agrees(meanSquareOfX(run), 1));
    const Positions before = run.positions();
    run.setParameters({{"s", 0.2}});
    run.setParameters({{"m", 1}});
    EXPECT_EQ(run.positions().x, before.x);
    EXPECT_EQ(run.iteration(), 400);
    run.advance(400);
    EXPECT_TRUE(agrees(meanOfX(run), 1));
    EXPECT_TRUE(agrees(averageOf(run, [](double x, double) { return (x - 1) * (x - 1); }), 0.04));
    EXPECT_THAT(run.notes(), testing::IsEmpty());
  }
}

TEST(Parameters, LeaveTheNoiseAndTheVelocitiesAlone) {
  // b shifts U by a constant, so only a lost velocity or another stream could change the bits.
  const Formula target = typed("|x| + y^2 + b", "", {{"b", 0}});
  PlaneRun changed = runFor(20, target, {"kinetic", 0.1}, {.chains = 600});
  changed.setParameters({{"b", 1}});
  changed.advance(20);
  EXPECT_EQ(changed.positions().x,
            runFor(40, target, {"kinetic", 0.1}, {.chains = 600}).positions().x);
}

TEST(Parameters, ChangeNothingWhenRefused) {
  const Formula target = typed("a|x| + x^2 + y^2", "", {{"a", 1}});
  PlaneRun run = runFor(5, target, {"implicit", 0.1}, {.chains = 100});
  EXPECT_THAT([&] { run.setParameters({{"a", 2}, {"b", 1}}); }, refusesWith("got \"b\""));
  EXPECT_THAT([&] { run.setParameters({{"a", -1}}); }, refusesWith("not convex"));
  run.setParameters({});
  run.advance(5);
  EXPECT_EQ(run.positions().x,
            runFor(10, target, {"implicit", 0.1}, {.chains = 100}).positions().x);
  EXPECT_THAT([] { PlaneRun(SplitTarget{}).setParameters({{"a", 1}}); }, refusesWith("parameters"));
}

TEST(Parameters, BringChainsBackIntoARegionThatHasMoved) {
  PlaneRun run = runFor(100, onLine("x - log(x - a)", "x > a", {{"a", 0}}), {"metropolis", 0.3},
                        {.chains = 4000});
  run.setParameters({{"a", 5}});
  run.advance(1);
  EXPECT_THAT(run.positions().x, testing::Each(testing::Gt(5)));
  run.advance(500);
  EXPECT_TRUE(agrees(meanOfX(run), 7));
}

TEST(OneDimension, HasItsExactMomentsAndAYOfZero) {
  const TargetMoments laplace = targetMoments(onLine("|x - 3|"));
  EXPECT_NEAR(laplace.mean[0].value_or(0), 3, 1e-5);
  EXPECT_NEAR(laplace.covariance[0][0].value_or(0), 2, 1e-4);
  EXPECT_EQ(laplace.mean[1], 0);
  EXPECT_THAT(laplace.covariance[1], testing::Each(0));
  EXPECT_EQ(targetMoments(onLine("log(1 + x^2)")).covariance[0][0], std::nullopt);
  EXPECT_THAT([] { targetMoments(onLine("x")); }, refusesWith("Adding x^2/2"));
  EXPECT_THAT([] { targetMoments(onLine("x^2 + y^2")); }, refusesWith("character 7"));
  EXPECT_THAT([] { targetMoments(onLine("x^2", "y > 0")); }, refusesWith("target.within"));
}

TEST(OneDimension, RunsEverySchemeThatAFormulaTakes) {
  // On a standard Gaussian the explicit scheme has the variance 1/(1 − τ/2).
  const double biased = 1 / (1 - 0.4 / 2);
  const std::vector<std::pair<std::string, double>> variances{
      {"explicit", biased}, {"implicit", biased}, {"myula", biased}, {"grad-sub", biased},
      {"metropolis", 1},    {"pmala", 1},         {"hmc", 1},        {"kinetic", 1}};
  for (const auto& [scheme, variance] : variances) {
    const PlaneRun run = runFor(100, onLine("x^2/2"), {scheme, 0.4}, {.chains = 20'000});
    EXPECT_TRUE(agrees(meanSquareOfX(run), variance)) << scheme;
    EXPECT_THAT(run.positions().y, testing::Each(0)) << scheme;
    EXPECT_EQ(run.position(3)[1], 0);
  }
}

TEST(Spread, ScattersTheStartsInsideTheRegion) {
  const PlaneRun free =
      runFor(0, SplitTarget{}, {"explicit", 0.1}, {.start = {3, -1}, .spread = 2});
  EXPECT_TRUE(agrees(meanOfX(free), 3));
  EXPECT_TRUE(agrees(averageOf(free, [](double, double y) { return (y + 1) * (y + 1); }), 4));
  EXPECT_TRUE(agrees(averageOf(free, [](double x, double y) { return (x - 3) * (y + 1); }), 0));

  const PlaneRun confined =
      runFor(0, onLine("x", "x > 0"), {"auto"}, {.start = {0, 9}, .spread = 2});
  EXPECT_TRUE(agrees(meanOfX(confined), 2 * std::sqrt(2 / std::numbers::pi)));
  EXPECT_THAT([] { PlaneRun(SplitTarget{}, {"auto"}, {.spread = -1}); }, refusesWith("spread"));
}

}  // namespace
}  // namespace langevin::test
