#include "langevin/references/grid_law.hpp"

#include "langevin/references/distances.hpp"
#include "langevin/references/kinks.hpp"
#include "langevin/references/split_law.hpp"
#include "support/helpers.hpp"

namespace langevin::test {
namespace {

detail::GridLaw lawOf(const std::string& text) {
  return detail::GridLaw(compile(detail::parseFormula(text)).value);
}

TEST(GridLaw, AgreesWithTheSplitLaw) {
  const detail::GridLaw typed = lawOf("(x^2 + (y - 1)^2)/2 + 5|y - x|");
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

TEST(GridLaw, FindsMassThatIsFarNarrowWideOrSlanted) {
  expectMomentsNear(lawOf("5000(x - 300)^2 + 100|y + 7|").moments(),
                    {{300, -7}, {{{1e-4, 0}, {0, 2e-4}}}}, 1e-6);
  expectMomentsNear(lawOf("(x^2 + y^2)/20000").moments(), {{0, 0}, {{{1e4, 0}, {0, 1e4}}}}, 1);
  expectMomentsNear(lawOf("20|y - 2x| + x^2/2").moments(), {{0, 0}, {{{1, 2}, {2, 4.005}}}}, 0.01);
  expectMomentsNear(lawOf("sqrt(x^2 + y^2)").moments(), {{0, 0}, {{{3, 0}, {0, 3}}}}, 1e-3);
  // Student's t with 5 degrees of freedom, and two wells of equal mass.
  expectMomentsNear(lawOf("3 log(1 + x^2/5) + 8(|y| - 3)^2").moments(),
                    {{0, 0}, {{{5.0 / 3, 0}, {0, 9.0625}}}}, 5e-3);
}

TEST(GridLaw, ReportsWhatIsNoDensity) {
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
    return kinksOnGrid(compile(detail::parseFormula(text)).gradient, {-2, 2, 40}, {-2, 2, 40});
  };
  const std::vector<Point> diagonals = kinksOf("max(|x|, |y|) + x^2");
  EXPECT_GT(diagonals.size(), 140U);
  for (const auto& [x, y] : diagonals) EXPECT_NEAR(std::abs(x), std::abs(y), 1e-3);
  EXPECT_THAT(kinksOf("x^4 + sin(3x y) + log(cosh(10y))"), testing::IsEmpty());
}

}  // namespace
}  // namespace langevin::test
