#include "langevin/references/formula_law.hpp"

#include "langevin/references/distances.hpp"
#include "langevin/references/kinks.hpp"
#include "langevin/references/split_law.hpp"
#include "langevin/target_moments.hpp"
#include "support/helpers.hpp"

namespace langevin::test {
namespace {

detail::FormulaLaw lawOf(const std::string& text) {
  return detail::FormulaLaw(detail::compile(Formula(text)));
}

TEST(FormulaLaw, AgreesWithTheSplitLaw) {
  const detail::FormulaLaw typed = lawOf("(x^2 + (y - 1)^2)/2 + 5|y - x|");
  const detail::SplitLaw split({.penalty = Penalty::L1, .op = Operator::Difference});
  expectMomentsNear(typed.moments(), split.moments(), 1e-4);
  const detail::Bins bins{-2, 3, 20};
  EXPECT_THAT(typed.masses(bins, bins),
              testing::Pointwise(testing::DoubleNear(1e-4), split.masses(bins, bins)));
  EXPECT_THAT(typed.marginal(1, bins),
              testing::Pointwise(testing::DoubleNear(1e-4), split.marginal(1, bins)));
  const auto floorOf = [](const detail::PlaneLaw& law) {
    return detail::Ruler(law).noiseFloor(detail::Distance::HistogramL1, 10'000, 4);
  };
  EXPECT_NEAR(floorOf(typed) / floorOf(split), 1, 0.06);
}

TEST(FormulaLaw, FindsMassThatIsFarNarrowWideOrSlanted) {
  expectMomentsNear(lawOf("5000(x - 300)^2 + 100|y + 7|").moments(),
                    {{300, -7}, {{{1e-4, 0}, {0, 2e-4}}}}, 1e-6);
  expectMomentsNear(lawOf("(x^2 + y^2)/20000").moments(), {{0, 0}, {{{1e4, 0}, {0, 1e4}}}}, 1);
  expectMomentsNear(lawOf("20|y - 2x| + x^2/2").moments(), {{0, 0}, {{{1, 2}, {2, 4.005}}}}, 0.01);
  expectMomentsNear(lawOf("sqrt(x^2 + y^2)").moments(), {{0, 0}, {{{3, 0}, {0, 3}}}}, 1e-3);
  // Student's t with 5 degrees of freedom, and two wells of equal mass.
  expectMomentsNear(lawOf("3 log(1 + x^2/5) + 8(|y| - 3)^2").moments(),
                    {{0, 0}, {{{5.0 / 3, 0}, {0, 9.0625}}}}, 5e-3);
}

using Entries = std::array<std::optional<double>, 5>;

/// The means, the variances and the covariance.
Entries entriesOf(const std::string& text) {
  const auto [mean, covariance] = targetMoments(Formula(text));
  return {mean[0], mean[1], covariance[0][0], covariance[1][1], covariance[0][1]};
}

/// To a thousandth of the spread, and also with x and y swapped.
void expectEntries(std::string text, Entries expected) {
  for (int turn = 0; turn < 2; ++turn) {
    const Entries actual = entriesOf(text);
    const double x = std::sqrt(expected[2].value_or(1));
    const double y = std::sqrt(expected[3].value_or(1));
    const std::array<double, 5> scales{x, y, x * x, y * y, x * y};
    for (std::size_t i = 0; i < actual.size(); ++i) {
      ASSERT_EQ(actual[i].has_value(), expected[i].has_value()) << text << ", entry " << i;
      EXPECT_NEAR(actual[i].value_or(0), expected[i].value_or(0), 1e-3 * scales[i]) << text;
    }
    for (std::size_t i = 0; i < text.size(); ++i) {
      const bool inName = text[i + 1] == 'p';
      if (!inName && (text[i] == 'x' || text[i] == 'y')) text[i] = text[i] == 'x' ? 'y' : 'x';
    }
    std::swap(expected[0], expected[1]);
    std::swap(expected[2], expected[3]);
  }
}

TEST(TargetMoments, FollowFunnelsBananasAndThinRidges) {
  expectEntries("x^2/18 + y^2 exp(-x)/2 + x/2", {0, 0, 9, std::exp(4.5), 0});
  expectEntries("(1-x)^2/20 + 5(y-x^2)^2", {1, 11, 10, 240.1, 20});
  expectEntries("1e6(y - 2x)^2 + x^2/2", {0, 0, 1, 4, 2});
  expectEntries("200(sqrt(x^2 + y^2) - 10)^2", {0, 0, 50.004, 50.004, 0});
  expectEntries("exp(x) - x + 0.5log|y| + y^2", {-std::numbers::egamma, 0, 1.644934, 0.25, 0});
}

TEST(TargetMoments, FindANarrowWellFarFromTheRest) {
  expectEntries("-log(exp(-(x^2 + y^2)/2) + 1e4 exp(-5000((x - 50)^2 + (y - 30)^2)))",
                {25, 15, 625.5, 225.5, 375});
  expectEntries("min(x^2 + y^2, 1e4((x - 700)^2 + (y - 20)^2) - log(1e4))",
                {350, 10, 122'500.25, 100.25, 3500});
}

TEST(TargetMoments, AreDeclinedWhereTheTailsAreTooHeavyAndNowhereElse) {
  constexpr std::nullopt_t none = std::nullopt;
  expectEntries("2*log(1+x^2+y^2)", {0, 0, none, none, none});
  expectEntries("2.2*log(1+x^2+y^2)", {0, 0, 2.5, 2.5, 0});
  expectEntries("log(1+x^2) + y^2/2", {none, 0, none, 1, none});
  expectEntries("log(1 + x^2) + (y - x^2)^2", {});
  expectEntries("-log(exp(-x^2 - y^2) + 1e-12/(1 + x^2 + y^2)^2)", {0, 0, none, none, none});
}

TEST(TargetMoments, AreDeclinedForATargetTooIntricateToIntegrate) {
  EXPECT_EQ(entriesOf("x^2 + y^2 + 30sin(3000x y)"), Entries{});
}

TEST(TargetMoments, ReachBeyondWhereTanhSaturatesAndExpOverflows) {
  expectEntries("-log(1 - tanh(x)^2)/20 + y^2/2", {0, 0, 200.77, 1, 0});
  // 20x follows Gumbel's law, with the mean γ and the variance π²/6.
  expectEntries("(2exp(-20x) - exp(-20x)) + 20x + y^2/2",
                {std::numbers::egamma / 20, 0, 1.644934 / 400, 1, 0});
}

TEST(TargetMoments, AreDeclinedWhereRoundingBlursTheTarget) {
  for (const char* text : {"1e16log(1 + x^2/1e16) + y^2", "-log(tanh(x + 1) - tanh(x))/10 + y^2",
                           "x^2 + y^2/2 - 0.01log(1 - exp(-exp(30y)))"}) {
    EXPECT_EQ(entriesOf(text), Entries{}) << text;
  }
  EXPECT_TRUE(entriesOf("-log(tanh(x + 1) - tanh(x)) + y^2")[2]);
}

TEST(TargetMoments, IgnoreAnOffsetOrSayThatItHidesTheShape) {
  expectEntries("3(x^2 + 1e25)/3 + y^2 - 1e20", {0, 0, 0.5, 0.5, 0});
  EXPECT_THAT([] { entriesOf("abs(x^2 + y^2 + 1e15)"); }, refusesWith("rounding"));
}

TEST(TargetMoments, AreThoseOfAnyGaussian) {
  Inputs inputs(5);
  const auto rounded = [](double value) { return std::stod(std::to_string(value)); };
  for (int i = 0; i < 12; ++i) {
    // x is normal, and y is normal about a line in x.
    const double mean = rounded(inputs.between(-500, 500));
    const double slope = rounded(inputs.between(-20, 20));
    const double width = rounded(std::pow(10, inputs.between(-3, 3)));
    const double thickness = rounded(std::pow(10, inputs.between(-3, 3)));
    const double variance = width * width;
    expectEntries("((x - " + std::to_string(mean) + ")/" + std::to_string(width) +
                      ")^2/2 + ((y - " + std::to_string(slope) + "x)/" + std::to_string(thickness) +
                      ")^2/2",
                  {mean, slope * mean, variance, slope * slope * variance + thickness * thickness,
                   slope * variance});
  }
}

TEST(FormulaLaw, ReportsWhatIsNoDensity) {
  for (const char* text :
       {"0", "x^2", "x + y^2", "|x - 2y|", "-x^2 - y^2", "sin(x) + y^2", "log(1 + x^2 + y^2)",
        "x^3 + y^2", "2log|x| + x^2 + y^2", "-exp(x^2)", "1/x + x^2 + y^2"}) {
    EXPECT_THAT([&] { lawOf(text); }, refusesWith("cannot be normalised")) << text;
  }
  for (const char* text : {"log(x) + y^2", "sqrt(9 - x^2) + x^2 + y^2", "x^1.5 + y^2", "0/0"}) {
    EXPECT_THAT([&] { lawOf(text); }, refusesWith("undefined in places")) << text;
  }
}

TEST(Kinks, AreFoundWhereTheGradientJumpsAndNowhereElse) {
  const auto kinksOf = [](const std::string& text) {
    return kinksOnGrid(detail::compile(Formula(text)).gradient, {-2, 2, 40}, {-2, 2, 40});
  };
  const std::vector<Point> diagonals = kinksOf("max(|x|, |y|) + x^2");
  EXPECT_GT(diagonals.size(), 140U);
  for (const auto& [x, y] : diagonals) EXPECT_NEAR(std::abs(x), std::abs(y), 1e-3);
  EXPECT_THAT(kinksOf("x^4 + sin(3x y) + log(cosh(10y))"), testing::IsEmpty());
}

}  // namespace
}  // namespace langevin::test
