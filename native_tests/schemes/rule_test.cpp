#include "langevin/errors.hpp"
#include "langevin/exact_law.hpp"
#include "langevin/runs/engine.hpp"
#include "support/plane_runs.hpp"

namespace langevin::test {
namespace {

const std::string langevinRule = "x = x - tau*grad(x) + sqrt(2*tau)*normal()";

Point afterSteps(const std::string& rule, std::int64_t steps = 1) {
  const Formula target = typed("a|x| + y^2 + 10", "y < 5", {{"a", 3}, {"n", 4}});
  return runFor(steps, target, ruleOf(rule, 0.25), {.chains = 1, .start = {1, -2}}).position(0);
}

TEST(Rule, ComputesWhatItSays) {
  const std::vector<std::pair<std::string, Point>> rules{
      {"x = 2x + tau", {2.25, -3.75}},
      {"x = a τ", {0.75, 0.75}},
      {"x = U(x)", {17, 17}},
      {"x = if(U(-3x) > 1e30, 1, 0)", {1, 1}},
      {"x = grad(x)", {3, -4}},
      {"x = smoothGrad(x)", {0, -4}},
      {"x = prox(x, tau)", {0.25, -2}},
      {"x = prox(x, dot(x, x)/40)", {0.625, -2}},
      {"x = prox(-5x, 0)", {-5, 5}},
      {"x = dot(x, x) + dot(1, x)", {4, 4}},
      {"x = max(x, 0) + abs(x)^2", {2, 4}},
      {"x = if(x > 0, 7, sqrt(-8x))", {7, 4}},
      {"x = if(x > 0, sqrt(x), 1/0 > 0)", {1, 1}},
      {"x = (x <= 1) + 2(x < 1) + 4(x == -2) + 8(x != 1) + 16(x >= 1)", {17, 15}},
      {"x = (-3 < x < 0) + 2(x > 0 and 5)", {2, 1}},
      {"# A comment.\r\n\n\tu = 1; U1 = 2 # and one more\r\nE = 3\nx = u + U1 + E\n", {6, 6}},
      {"repeat 3 { x = 2x }", {8, -16}},
      {"repeat n\n{\n  repeat 250 {\n    x = x + 1\n  }\n}\nrepeat 0 { x = 0 }", {1001, 998}},
      {"z = x\nx = 0\nz = z + x + 1\nx = z", {2, -1}}};
  for (const auto& [rule, expected] : rules) EXPECT_EQ(afterSteps(rule), expected) << rule;
}

TEST(Rule, KeepsValuesFromStepToStep) {
  EXPECT_EQ(afterSteps("keep k = 10\nk = k + 1\nx = k", 3), (Point{13, 13}));
  // Both are read before either is written.
  EXPECT_EQ(afterSteps("keep p = x\nkeep q = 0\nx = p\np = q\nq = x", 3), (Point{1, -2}));
  // Each chain of each batch has its own.
  PlaneRun run(SplitTarget{}, ruleOf("keep first = normal()\nx = first"), {.chains = 700});
  run.advance(1);
  const Positions first = run.positions();
  run.advance(3);
  EXPECT_EQ(run.positions().x, first.x);
  EXPECT_EQ(run.positions().y, first.y);
  EXPECT_TRUE(agrees(meanSquareOfX(run), 1));
}

TEST(Rule, DrawsAfreshAtEachCall) {
  const auto after = [](const std::string& rule) { return runFor(1, SplitTarget{}, ruleOf(rule)); };
  const PlaneRun normals = after("x = 0\nrepeat 3 { x = x + normal() - normal() }");
  EXPECT_TRUE(agrees(meanSquareOfX(normals), 6));
  EXPECT_TRUE(agrees(averageOf(normals, [](double x, double y) { return x * y; }), 0));
  const PlaneRun uniforms = after("x = uniform()*uniform()");
  EXPECT_TRUE(agrees(meanOfX(uniforms), 0.25));
  EXPECT_TRUE(agrees(meanSquareOfX(uniforms), 1 / 9.0));
  EXPECT_EQ(uniforms.positions().x, uniforms.positions().y);
  // Each chain has a strength of its own, so the prox of 5|x| takes 1 to 1 − u/2.
  const PlaneRun shrunk =
      runFor(1, SplitTarget{.penalty = Penalty::L1}, ruleOf("x = prox(x, uniform()/10)"));
  EXPECT_TRUE(agrees(meanOfX(shrunk), 0.75));
  EXPECT_TRUE(agrees(meanSquareOfX(shrunk), 7 / 12.0));
}

TEST(Rule, HalvesTheVarianceWithoutTheTwo) {
  const Formula gaussian = onLine("x^2/2");
  const double variance = 1 / (1 - 0.2 / 2);
  EXPECT_TRUE(agrees(meanSquareOfX(runFor(60, gaussian, ruleOf(langevinRule, 0.2))), variance));
  const Sampler halved = ruleOf("x = x - tau*grad(x) + sqrt(tau)*normal()", 0.2);
  EXPECT_TRUE(agrees(meanSquareOfX(runFor(60, gaussian, halved)), variance / 2));
}

template <class Target>
void expectLawOfOwnRule(const Target& target, const Sampler& sampler) {
  SCOPED_TRACE(sampler.scheme);
  const PlaneRun builtIn = runFor(60, target, sampler, {.chains = 20'000, .seed = 5});
  const std::optional<std::string> rule = detail::engineOf(builtIn).asRule();
  ASSERT_TRUE(rule);
  const PlaneRun own = runFor(60, target, ruleOf(*rule, *sampler.step), {.chains = 20'000});
  const std::vector<std::function<double(double, double)>> statistics{
      [](double x, double) { return x; }, [](double, double y) { return y; },
      [](double x, double) { return x * x; }, [](double x, double y) { return std::abs(y - x); },
      [](double x, double y) { return std::abs(y - x) < 1e-5; }};
  for (const auto& statistic : statistics) {
    const Estimate expected = averageOf(builtIn, statistic);
    EXPECT_TRUE(agrees(averageOf(own, statistic), expected.mean, std::max(expected.error, 1e-4)))
        << *rule;
  }
}

TEST(Rule, OfEachSchemeHasThatSchemesLaw) {
  // At these long steps the schemes' laws differ from each other by many standard errors.
  const std::vector<Sampler> samplers{{"explicit", 0.3},
                                      {.scheme = "explicit", .step = 0.6, .halvedAfter = 20},
                                      {"implicit", 0.3},
                                      {"myula", 0.3},
                                      {"myula", 0.3, 0.9},
                                      {"metropolis", 0.3},
                                      {"pmala", 0.3},
                                      {"grad-sub", 0.3},
                                      {"skrock", 1.5},
                                      {"random-walk", 0.8},
                                      {.scheme = "kinetic", .step = 0.7, .friction = 0.3},
                                      {.scheme = "hmc", .step = 0.25, .leaps = 3}};
  const SplitTarget split{.weight = 2, .op = Operator::Difference};
  for (const Sampler& sampler : samplers) {
    expectLawOfOwnRule(split, sampler);
    expectLawOfOwnRule(typed("(x^2 + y^2)/2 + |y - x|", "x > -0.5"), sampler);
  }
  expectLawOfOwnRule(split, {"prox-sub", 0.3});
  EXPECT_EQ(detail::engineOf(PlaneRun(split)).asRule(), std::nullopt);
}

TEST(Rule, KeepsItsPrecisionUnderAHugeOffset) {
  const Sampler walk = ruleOf("z = x + normal()\nx = if(uniform() < exp(U(x) - U(z)), z, x)");
  EXPECT_TRUE(agrees(meanSquareOfX(runFor(100, onLine("x^2/2 + 1e9"), walk)), 1));
}

TEST(Rule, NotesEachNamedPointAsAnArrow) {
  const Sampler sampler = ruleOf("g = grad(x)\nsize = dot(g, g)\nz = x - g\nd = z - x\nx = z/2");
  const PlaneRun run = runFor(1, Formula("x^2 + y^2/2"), sampler, {.chains = 1, .start = {1, 4}});
  using testing::FieldsAre;
  EXPECT_THAT(detail::engineOf(run).lastStep().parts(),
              testing::ElementsAre(FieldsAre("g", testing::_, Point{3, 8}, true),
                                   FieldsAre("z", testing::_, Point{-1, 0}, false),
                                   FieldsAre("d", testing::_, Point{-3, -4}, true),
                                   FieldsAre("x", testing::_, Point{-0.5, 0}, false)));
  const PlaneRun looped =
      runFor(1, onLine("x^2"), ruleOf("repeat 1000 { x = x + 1 }"), {.chains = 1});
  EXPECT_EQ(detail::engineOf(looped).lastStep().parts().back().end, (Point{1001, 0}));
}

TEST(Rule, MarksAMistakeAtItsLineAndColumn) {
  std::string nested;
  for (int i = 0; i < 41; ++i) nested += "repeat 1 {";
  std::string longSum = "x";
  for (int i = 0; i < 60; ++i) longSum += " + x";
  const std::vector<std::pair<std::string, std::string>> mistakes{
      {"z = x\nx = z - τ*gard(z)", "sampler.rule, at line 2, column 11: \"gard\" is not known"},
      {"# é\r\n\r\nx = (x", "line 3, column 5: \"(\" is never closed"},
      {"x = x +\nx = 1",
       "line 1, column 8: a number, a variable or a function is missing before the end of the "
       "line"},
      {"x = x + nomal()", "column 9: \"nomal\" is not a known function"},
      {"x += 1", "no += or the like"},
      {"repeat 300 { x = prox(x, 1) }", "too long"},
      {"x = y", "x is the whole point"},
      {"x = x[0]", "takes no index"},
      {"x = x + normal", "empty parentheses"},
      {"x = normal(0, 1)", "takes no argument"},
      {"x = prox(x)", "takes two arguments"},
      {"x = prox(x, x)", "must be a number"},
      {"x = prox(x, -1)", "not negative"},
      {"x = if(x > 0, 1)", "write if("},
      {"x = grad()", "is missing"},
      {"x + 1", "a \"=\" is missing"},
      {"x = 1 z = 2", "a line of its own"},
      {"x =", "a value is missing"},
      {"grad = 1", "has a meaning already"},
      {"keep x = 1", "has a value already"},
      {"repeat 2 { keep v = 0 }", "inside a loop"},
      {"repeat 2 { x = 1", "never closed"},
      {"x = 1 }", "no partner"},
      {"repeat 2\nx = 1", "\"{\" is missing"},
      {"x = $", "no meaning in a rule"},
      {" # nothing\n", "the rule is empty"},
      {"repeat 1001 { x = x }", "at most 1,000"},
      {"repeat 2.5 { x = x }", "whole number"},
      {"repeat x { x = x }", "fixed whole number"},
      {"repeat 10 {\n repeat 101 { x = x } }", "line 2, column 9: nested loops"},
      {"repeat 1000 { x = " + longSum + " }", "would take too long"},
      {nested, "at most 40 deep"},
      {"x = " + std::string(50, '(') + "x", "at most 40 deep"},
      {"x = x" + std::string(4000, ' '), "at most 4000 characters"}};
  for (const auto& mistake : mistakes)
    EXPECT_THAT([&] { afterSteps(mistake.first); }, refusesWith(mistake.second)) << mistake.first;

  EXPECT_THAT([] { PlaneRun(Formula("|x^2 - 1| + y^2"), ruleOf("z = x\nx = prox(z, 1)")); },
              refusesWith("line 2, column 5: this target has no prox"));
  EXPECT_THAT(
      [] {
        PlaneRun(SplitTarget{}, {"rule", 0.1});
      },
      refusesWith("sampler.rule must be given"));
  EXPECT_THAT([] { PlaneRun(SplitTarget{}, {.step = 0.1, .rule = "x = 1"}); },
              refusesWith("sampler.rule must be left out"));
  EXPECT_THAT([] { exactLaw({}, ruleOf(langevinRule)); }, refusesWith("sampler.scheme"));
}

TEST(Rule, SaysWhenItGoesNowhereOrBlowsUp) {
  EXPECT_THAT(PlaneRun(SplitTarget{}, ruleOf("z = x + 1")).notes(),
              testing::ElementsAre(isNote(NoteKind::Stalled, "never changes x")));
  EXPECT_THAT(
      [] { afterSteps("x = sqrt(x)"); },
      testing::ThrowsMessage<Diverged>(testing::HasSubstr("The rule made x huge or undefined")));
  // A long jump is no sign of a long step here.
  EXPECT_THAT(
      notesAfter(PlaneRun(Formula("(x^2 + y^2)/2"), ruleOf("x = normal()", 1e-6), {.chains = 300}),
                 600),
      testing::IsEmpty());
}

TEST(Rule, HidesAParameterFromItselfButNotFromTheTarget) {
  Formula target = onLine("c x^2");
  target.parameters = {{"c", 2}};
  PlaneRun run(target, ruleOf("before = c; keep c = 10; x = before + c + U(1)"), {.chains = 1});
  run.advance(2);
  EXPECT_EQ(run.positions().x[0], 14);
}

}  // namespace
}  // namespace langevin::test
