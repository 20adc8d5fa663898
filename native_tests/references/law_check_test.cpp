#include "langevin/references/law_check.hpp"

#include "langevin/references/formula_law.hpp"
#include "support/plane_runs.hpp"

namespace langevin::test {
namespace {

using MismatchKind = detail::Mismatch::Kind;

std::optional<detail::Mismatch> mismatchOfDraw(const Formula& target, const std::string& draw) {
  PlaneRun run(target, ruleOf("x = " + draw));
  run.advance(1);
  return mismatchOf(detail::FormulaLaw(detail::compile(target)), run.positions());
}

TEST(LawCheck, PassesExactSamples) {
  for (const Formula& target : {typed("|x - y| + y^2"), typed("0", "x^2 + y^2 < 1"),
                                onLine("x", "x > 0"), onLine("3|x^2 - 1|")}) {
    const detail::FormulaLaw law(detail::compile(target));
    detail::RandomStream random(2);
    for (int trial = 0; trial < 10; ++trial)
      EXPECT_FALSE(mismatchOf(law, law.draw(trial % 2 == 0 ? 300 : 10'000, random))) << target.text;
  }
  EXPECT_FALSE(mismatchOfDraw(onLine("x^2/2"), "1.01normal()"));
}

TEST(LawCheck, NamesWhatDiffers) {
  const Formula gaussian("(x^2 + y^2)/2");
  const std::vector<std::pair<std::string, MismatchKind>> draws{
      {"normal() + 0.12", MismatchKind::Mean},
      {"1.08normal()", MismatchKind::Variance},
      {"normal()*if(uniform() < 0.0005, 100, 1)", MismatchKind::Variance},
      {"dot(normal(), 1)/sqrt(2)", MismatchKind::Covariance},
      {"if(normal() > 0, 1, -1)", MismatchKind::Shape}};
  for (const auto& [draw, kind] : draws)
    EXPECT_THAT(mismatchOfDraw(gaussian, draw),
                testing::Optional(testing::Field(&detail::Mismatch::kind, kind)))
        << draw;

  // A uniform law with the Gaussian's variance differs from it by 0.057 in a share.
  const detail::Mismatch flat =
      mismatchOfDraw(onLine("x^2/2"), "sqrt(3)(2uniform() - 1)").value_or(detail::Mismatch{});
  EXPECT_EQ(flat.kind, MismatchKind::Shape);
  EXPECT_NEAR(std::abs(flat.measured - flat.exact), 0.057, 0.02);
}

}  // namespace
}  // namespace langevin::test
