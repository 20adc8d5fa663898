#include "langevin/formulas/block_runner.hpp"
#include "langevin/formulas/compiler.hpp"
#include "langevin/plane.hpp"
#include "support/helpers.hpp"
#include "support/references.hpp"

namespace langevin::test {
namespace {

void expectEvaluation(const std::string& text, Point at, const Evaluation& expected) {
  const Evaluation actual = evaluate(Formula(text), at);
  EXPECT_NEAR(actual.value, expected.value, 2e-6) << text;
  EXPECT_THAT(actual.subgradient,
              testing::Pointwise(testing::DoubleNear(2e-6), expected.subgradient))
      << text;
}

auto reading(const std::string& text) {
  return [=] { evaluate(Formula(text), {0.7, -1.3}); };
}

TEST(Formula, MatchesEveryReference) {
  for (const FormulaCase& c : formulaCases()) {
    if (c.refusalNames) {
      EXPECT_THAT(reading(c.text), refusesWith(*c.refusalNames));
    } else {
      expectEvaluation(c.text, c.at, c.expected);
    }
  }
}

TEST(Formula, ReadsOtherSpellingsAlike) {
  const std::vector<std::pair<std::string, std::string>> pairs{
      {"1/2 x^2", "(x^2)/2"},
      {"2^3^x", "2^(3^x)"},
      {"x²y⁻¹", "(x*x)/y"},
      {"½x₁·x_2", "0.5*x*y"},
      {"|x||y|", "abs(x)*abs(y)"},
      {"2e^x", "2*exp(x)"},
      {"√2x", "sqrt(2)*x"},
      {"x^{3}[y+1]", "x^3*(y+1)"},
      {"log|y|", "log(abs(y))"},
      {"\ufefff(x)=\u00a0πx\r\n", "pi*x"},
      {"|(2|x|) - 3|", "abs(2*abs(x)-3)"},
      {"x--y", "x+y"},
      {"pow(x, 3)", "x*x*x"},
      {"1.x", "x"},
      {"1e−3 x^2 + 2E–1y + 1e+1", "0.001x^2 + 0.2y + 10"},
      {"2e - 3", "2*exp(1) - 3"},
      {"sin^2(x) + cos²(y) log^3(x)", "sin(x)^2 + cos(y)^2 * log(x)^3"},
      {"x.^2 + 2.^y + x.*y + 1./y", "x^2 + 2^y + x*y + 1/y"},
      {"np.abs(y) + math.exp(x) + Math.PI + numpy.e + std::fabs(y)", "2|y| + exp(x) + pi + e"},
      {"np.maximum(x, y) + torch.minimum(x, y) + np.power(x, 2)", "x + y + x^2"},
      {"log1p(x) + expm1(y)", "log(1 + x) + exp(y) - 1"},
      {"|x|y + 2|y| + x(1 - y)", "abs(x)*y + 2*abs(y) + x*(1 - y)"},
      {"x^2 + x2^2", "x^2 + y^2"},
      {"|x| + 2|-y| + max(0,1 - x)", "x + 2*abs(y) + 1 - x"}};
  for (const auto& [typed, plain] : pairs) {
    expectEvaluation(typed, {0.7, -1.3}, evaluate(Formula(plain), {0.7, -1.3}));
  }
}

TEST(Formula, RefusesWhatItCouldMisread) {
  const std::vector<std::pair<std::string, std::string>> refusals{
      {"x[1]^2 + x[2]^2", "index"},
      {"x(1)^2 + x(2)^2", "index"},
      {"x[0] + x[-1]", "index"},
      {"1e -3 x^2", "1e-3"},
      {"5 e-3 x", "1e-3"},
      {"1e^-3 x", "1e-3"},
      {"2.5e(-3)", "exp("},
      {"e(-x^2)", "exp("},
      {"atan2(y, x)", "atan2 is not known"},
      {"x2 + y^2", "x^2 or y"},
      {"max(0,05, x)", "0.05"},
      {"|x - 2|y| + 1|", "bars"},
      {"|x - 2|y| - 1|", "bars"},
      {"log|y|^2", "parentheses"},
      {"sin^-1(x)", "asin"},
      {"sin⁻¹(x)", "asin"},
      {"np.x", "np.x"},
      {"np.linalg.norm(x)", "not known"},
      {"math.erf(x)", "erf"}};
  for (const auto& [text, words] : refusals) EXPECT_THAT(reading(text), refusesWith(words)) << text;
}

TEST(Formula, PointsAtItsMistake) {
  const auto spanOf = [](const std::string& text) {
    try {
      detail::parseTarget(Formula(text));
    } catch (const detail::FormulaError& error) {
      return std::pair<int, int>(error.span().first, error.span().length);
    }
    return std::pair(-1, -1);
  };
  EXPECT_EQ(spanOf("x² + erf(y)"), std::pair(5, 3));
  EXPECT_EQ(spanOf("(x + (y)"), std::pair(0, 1));
  EXPECT_EQ(spanOf("x + "), std::pair(4, 0));
  EXPECT_EQ(spanOf("x 23"), std::pair(2, 2));
  EXPECT_EQ(spanOf("max(x)"), std::pair(0, 3));
  EXPECT_EQ(spanOf("sin 2x"), std::pair(0, 3));
  EXPECT_EQ(spanOf("y = x"), std::pair(2, 1));
}

TEST(Formula, HasLimits) {
  const auto nested = [](std::size_t depth) {
    return std::string(depth, '(') + "x" + std::string(depth, ')');
  };
  EXPECT_NO_THROW(reading(nested(40))());
  EXPECT_THAT(reading(nested(41)), refusesWith("at most 40 deep"));
  EXPECT_THAT(reading(std::string(999, '-') + "x"), refusesWith("deep"));
  EXPECT_NO_THROW(reading(std::string(1000, 'x'))());
  EXPECT_THAT(reading(std::string(1001, 'x')), refusesWith("at most 1000 characters"));
  std::string tower = std::string(39, '(') + "x";
  for (int i = 0; i < 39; ++i) tower += ")^999999";
  EXPECT_NO_THROW(reading("log(1 + " + tower + ")")());
  EXPECT_THAT(reading("1e999"), refusesWith("too large"));
  EXPECT_THAT(reading("log(y)"), refusesWith("undefined"));
}

TEST(Formula, HasAFiniteSubgradientOnEveryKink) {
  for (const char* text :
       {"sqrt(x^2 + y^2)", "hypot(x, y)", "|x|^0.5 + |y|^1.5", "|x|^1.3", "cbrt(x^2)",
        "max(|x|, |y|)", "min(x, -x)", "|x|^(1 + y^2)", "(x^2 + y^2)^0.3"}) {
    expectEvaluation(text, {0, 0}, {0, {0, 0}});
  }
  expectEvaluation("log(1 + exp(x)) + log(cosh(y))", {900, -900}, {1800 - std::log(2), {1, -1}});
  expectEvaluation("log(1 + exp(x)) + asinh(y)", {0, 0}, {std::log(2), {0.5, 1}});
}

TEST(Formula, HasEveryFunctionAndItsDerivativeInBothPrecisions) {
  using Plain = double (*)(double);
  const std::vector<std::pair<std::string, Plain>> functions{
      {"sqrt", std::sqrt},   {"cbrt", std::cbrt},   {"exp", std::exp},   {"ln", std::log},
      {"log2", std::log2},   {"log10", std::log10}, {"sin", std::sin},   {"cos", std::cos},
      {"tan", std::tan},     {"asin", std::asin},   {"acos", std::acos}, {"atan", std::atan},
      {"sinh", std::sinh},   {"cosh", std::cosh},   {"tanh", std::tanh}, {"asinh", std::asinh},
      {"acosh", std::acosh}, {"atanh", std::atanh}, {"abs", std::fabs}};
  Inputs inputs(4);
  for (const auto& [name, plain] : functions) {
    const std::string text = name + "(x/y)";
    const detail::CompiledFormula formula = detail::compile(Formula(text));
    std::vector<float> points = inputs.floats(100, -3, 3);
    points.resize(200, 2);
    std::vector<float> values(100);
    std::vector<float> gradients(200);
    detail::BlockRunner(formula.singleValue).run(batchOf(points, 100), batchOf(values, 100));
    detail::BlockRunner(formula.singleGradient).run(batchOf(points, 100), batchOf(gradients, 100));
    for (std::size_t i = 0; i < 100; ++i) {
      const double t = points[i] / 2;
      EXPECT_EQ(std::isnan(values[i]), std::isnan(plain(t))) << text << " at " << t;
      const double slope = (plain(t + 1e-7) - plain(t - 1e-7)) / 2e-7;
      if (!(std::abs(slope) < 20)) continue;
      expectEvaluation(text, {points[i], 2}, {plain(t), {slope / 2, -slope * t / 2}});
      EXPECT_NEAR(values[i], plain(t), 1e-5) << text;
      EXPECT_NEAR(gradients[i], slope / 2, 1e-3) << text;
    }
  }
}

TEST(FormulaRun, FollowsTheBuiltInTarget) {
  const Formula typed("(x^2 + (y - 1)^2)/2 + 5|y - x|");
  for (const char* scheme : {"explicit", "metropolis"}) {
    PlaneRun built({.penalty = Penalty::L1, .op = Operator::Difference}, {scheme, 0.05});
    PlaneRun run(typed, {scheme, 0.05});
    built.advance(100);
    run.advance(100);
    // The noise is the same, so only the few chains that rounding sends another way differ.
    expectMomentsNear(run.moments(), built.moments(), 5e-4);
    EXPECT_THAT(run.warnings(), testing::IsEmpty());
  }
  EXPECT_THAT([&] { PlaneRun(typed, {"prox-sub", 0.1}); }, refusesWith("Lipschitz"));
}

TEST(FormulaRun, SaysWhyItDivergesWhereTheFormulaIsUndefined) {
  PlaneRun run(Formula("sqrt(x) + x^2 + y^2"), {.step = 0.1});
  EXPECT_THAT(run.warnings(), testing::ElementsAre(testing::HasSubstr("undefined in places")));
  EXPECT_THAT([&] { run.advance(100); },
              testing::ThrowsMessage<std::runtime_error>(testing::HasSubstr("undefined")));
  EXPECT_THAT(
      [] {
        PlaneRun(Formula("sqrt(x) + y^2"), {"metropolis", 0.1}, {.start = {-1, 0}});
      },
      refusesWith("start"));
}

}  // namespace
}  // namespace langevin::test
