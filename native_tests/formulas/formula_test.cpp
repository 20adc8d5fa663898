#include "langevin/formulas/block_runner.hpp"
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
  const std::vector<std::pair<std::string, std::string>> pairs{{"1/2 x^2", "(x^2)/2"},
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
                                                               {"1.x", "x"}};
  for (const auto& [typed, plain] : pairs) {
    expectEvaluation(typed, {0.7, -1.3}, evaluate(Formula(plain), {0.7, -1.3}));
  }
}

TEST(Formula, PointsAtItsMistake) {
  const auto spanOf = [](const std::string& text) {
    try {
      detail::parseFormula(text);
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
    const detail::CompiledFormula formula = compile(detail::parseFormula(text));
    std::vector<float> points = inputs.floats(100, -3, 3);
    points.resize(200, 2);
    std::vector<float> values(100);
    std::vector<float> gradients(200);
    detail::BlockRunner(formula.value).run(batchOf(points, 100), batchOf(values, 100));
    detail::BlockRunner(formula.gradient).run(batchOf(points, 100), batchOf(gradients, 100));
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
  EXPECT_THAT([&] { PlaneRun(typed, {"implicit", 0.1}); }, refusesWith("prox"));
}

TEST(FormulaRun, SaysWhyItDivergesWhereTheFormulaIsUndefined) {
  PlaneRun run(Formula("sqrt(x) + x^2 + y^2"), {.step = 0.1});
  EXPECT_THAT(run.warnings(), testing::ElementsAre(testing::HasSubstr("undefined in places")));
  EXPECT_THAT([&] { run.advance(100); },
              testing::ThrowsMessage<std::runtime_error>(testing::HasSubstr("undefined")));
}

}  // namespace
}  // namespace langevin::test
