#include "langevin/formulas/block_runner.hpp"
#include "langevin/formulas/compiler.hpp"
#include "langevin/plane.hpp"
#include "support/helpers.hpp"

namespace langevin::test {
namespace {

/// Of x, whose mean is 0.
Estimate settledVariance(const std::string& text, double step, int iterations) {
  PlaneRun run(Formula(text), {"metropolis", step}, {.chains = 20'000 / shortening});
  run.advance(iterations);
  std::vector<double> squares;
  for (const float x : run.positions().x) squares.push_back(x * x);
  return Estimate(squares);
}

TEST(LogDomain, GivesWhatOverflowsAsWrittenInBothPrecisions) {
  struct Case {
    const char* text;
    double value;
    Point slope;
  };
  // At (30, 20) one term outweighs the others by more than a double can hold.
  for (const auto& [text, value, slope] : std::vector<Case>{
           {"log(exp(40x) + exp(-40x) + exp(40y))/40", 30, {1, 0}},
           {"-log(0.3exp(-(x^2 + y^2)) + 0.7exp(-2x^2)/sqrt(4))", 1300 - std::log(0.3), {60, 40}},
           {"-log(1/(1 + exp(40x)))", 1200, {40, 0}},
           {"-log(1 - 1/(1 + exp(-40x)))", 1200, {40, 0}},
           {"-log((1 - tanh(20x))/2)", 1200, {40, 0}},
           {"-log(0.5tanh(-20x) + 0.5)", 1200, {40, 0}},
           {"-log(1 - tanh(20x)^2)", 1200 - std::log(4), {40, 0}},
           {"y + tanh(exp(40x)) + exp(-y exp(40x)) + min(4, exp(40x))", 25, {0, 1}},
           {"log(2cosh(40x) + cosh(y))", 1200, {40, 0}},
           {"log(exp(x)^40 + 1e-30^2)", 1200, {40, 0}},
           {"y exp(40x)/(1 + exp(40x))", 20, {0, 1}},
           {"exp(40x) exp(y - 40x - 20)", 1, {0, 1}},
           {"(x^300 + y^300)^(1/300)", 30, {1, 0}}}) {
    const Evaluation exact = evaluate(Formula(text), {30, 20});
    EXPECT_NEAR(exact.value, value, 1e-9) << text;
    EXPECT_THAT(exact.subgradient, testing::Pointwise(testing::DoubleNear(1e-9), slope)) << text;

    const detail::CompiledFormula formula = detail::compile(Formula(text));
    std::vector<float> point{30, 20};
    std::vector<float> single(1);
    std::vector<float> singleSlope(2);
    detail::BlockRunner(formula.singleValue).run(batchOf(point), batchOf(single));
    detail::BlockRunner(formula.singleGradient).run(batchOf(point), batchOf(singleSlope));
    EXPECT_NEAR(single[0], value, 1e-3) << text;
    EXPECT_THAT(singleSlope, testing::Pointwise(testing::DoubleNear(1e-3), slope)) << text;
  }
}

TEST(LogDomain, AddsNoWorkToKinksPowersOrSoftPlus) {
  const detail::CompiledFormula formula =
      detail::compile(Formula("max(|x|, |y|) + hypot(x, y) + (|x|^1.3 + |y|^1.3)^0.8 + log(1 "
                              "+ exp(x)) + log(cosh(y)) + x^2/(1 + y^4)"));
  for (const auto& instruction : formula.singleGradient.instructions) {
    EXPECT_NE(instruction.op, detail::Op::KeepIfClose);
  }
}

TEST(FormulaRun, SamplesASoftMaximumThatOverflowsAsWritten) {
  EXPECT_TRUE(
      agrees(settledVariance("log(exp(40x)+exp(-40x)+exp(40y)+exp(-40y))/40", 0.5, 200), 4.001));
}

TEST(FormulaRun, FallsIntoAMixtureFromWhereItsDensityUnderflows) {
  PlaneRun run(Formula("-log(exp(-30((x-1)^2+y^2))+exp(-30((x+1)^2+y^2)))"), {.step = 0.005});
  run.advance(60);
  // The explicit scheme's variance on a Gaussian of curvature 60.
  const double variance = 1 / (60 * (1 - 0.15));
  expectMomentsNear(run.moments(), {{1, 0}, {{{variance, 0}, {0, variance}}}}, 0.006);
}

TEST(FormulaRun, IsNotMisledByALargeOffset) {
  for (const char* text : {"x^2+y^2+1e8", "(2x^2 - 1e25)/2 + y^2", "abs(x^2 + y^2 + 1e9)",
                           "(x - 1e4)^2/2 + (x + 1e4)^2/2 + y^2", "-log(exp(-x^2 - y^2 - 1e8))",
                           "x^2 + y^2 + 1e8 - 1e-9log(x + 50)"}) {
    EXPECT_TRUE(agrees(settledVariance(text, 0.5, 30), 0.5)) << text;
  }
}

TEST(FormulaRun, TakesItsGradientInDoublePrecisionWhereSingleCancels) {
  PlaneRun run(Formula("(x - 3e6)^2/4 + (x + 3e6)^2/4 + y^2/2"), {.step = 0.1});
  PlaneRun plain(Formula("x^2/2 + y^2/2"), {.step = 0.1});
  run.advance(20);
  plain.advance(20);
  EXPECT_THAT(run.positions().x,
              testing::Pointwise(testing::FloatNear(1e-5F), plain.positions().x));
}

}  // namespace
}  // namespace langevin::test
