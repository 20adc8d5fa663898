#include "langevin/errors.hpp"
#include "langevin/target_moments.hpp"
#include "support/plane_runs.hpp"

namespace langevin::test {
namespace {

struct RegionCase {
  Formula target;
  Moments moments;
};

/// Each has its moments in closed form.
std::vector<RegionCase> regionCases() {
  const double half = std::sqrt(2 / std::numbers::pi);
  return {{typed("(x^2 + y^2)/2", "x > 0"), {{half, 0}, {{{1 - half * half, 0}, {0, 1}}}}},
          {typed("0", "x^2 + y^2 < 1"), {{0, 0}, {{{0.25, 0}, {0, 0.25}}}}},
          {typed("0", "x ≥ 0 and (y >= 0) && x + y < 1"),
           {{1 / 3.0, 1 / 3.0}, {{{1 / 18.0, -1 / 36.0}, {-1 / 36.0, 1 / 18.0}}}}},
          {typed("x - 2log(x) + y", "0 < x and y > 0"), {{3, 1}, {{{3, 0}, {0, 1}}}}},
          {typed("0", "1 < x^2 + y^2 < 4"), {{0, 0}, {{{1.25, 0}, {0, 1.25}}}}},
          {onLine("0", "-1 < x < 2"), {{0.5, 0}, {{{0.75, 0}, {0, 0}}}}}};
}

TEST(Region, HasItsExactMoments) {
  std::vector<RegionCase> cases = regionCases();
  // These lie between the first nodes of the quadrature, or gather at their edge.
  cases.push_back(
      {typed("0", "(x - 57)^2 + (y + 31)^2 < 1e-4"), {{57, -31}, {{{2.5e-5, 0}, {0, 2.5e-5}}}}});
  cases.push_back({typed("1e4 x + y^2/2", "x > 0.1"), {{0.1001, 0}, {{{1e-8, 0}, {0, 1}}}}});
  for (const auto& [target, exact] : cases) {
    SCOPED_TRACE(target.within);
    const TargetMoments found = targetMoments(target);
    for (std::size_t i = 0; i < 2; ++i) {
      const double deviation = std::sqrt(exact.covariance[i][i]);
      EXPECT_NEAR(found.mean[i].value_or(1e9), exact.mean[i], 3e-4 * deviation);
      for (std::size_t j = 0; j < 2; ++j) {
        EXPECT_NEAR(found.covariance[i][j].value_or(1e9), exact.covariance[i][j],
                    5e-4 * deviation * std::sqrt(exact.covariance[j][j]));
      }
    }
  }
}

TEST(Region, IsKeptByTheExactSchemes) {
  for (const auto& [target, exact] : regionCases()) {
    for (const Sampler& sampler :
         {Sampler{"metropolis", 0.2}, Sampler{"hmc", 0.1}, Sampler{"auto"}}) {
      SCOPED_TRACE(target.within + ", " + sampler.scheme);
      const PlaneRun run = runFor(400, target, sampler, {.chains = 2000});
      const double mean = exact.mean[0];
      EXPECT_TRUE(agrees(meanOfX(run), mean));
      EXPECT_TRUE(agrees(meanSquareOfX(run), mean * mean + exact.covariance[0][0]));
      for (std::int64_t chain = 0; chain < 20; ++chain)
        EXPECT_TRUE(std::isfinite(evaluate(target, run.position(chain)).value));
    }
  }
}

TEST(Region, ReflectsTheExplicitScheme) {
  // Reflected at a line through its mean, a Gaussian chain is the free one, folded.
  const double variance = 1 / (1 - 0.3 / 2);
  const PlaneRun folded =
      runFor(50, typed("(x^2 + y^2)/2", "3x + 4y > 0"), {"explicit", 0.3}, {.chains = 40'000});
  const auto depth = [](double x, double y) { return 0.6 * x + 0.8 * y; };
  EXPECT_TRUE(agrees(averageOf(folded, depth), std::sqrt(2 * variance / std::numbers::pi)));

  // In a box, reflected noise keeps the uniform law even if it crosses the box several times.
  for (const char* scheme : {"explicit", "grad-sub", "kinetic"}) {
    const PlaneRun run = runFor(20, onLine("0", "0 < x < 1"), {scheme, 1.5});
    EXPECT_TRUE(agrees(meanSquareOfX(run), 1 / 3.0)) << scheme;
  }
  // A velocity that was not mirrored would press the chains against the edge.
  const PlaneRun disc =
      runFor(200, typed("0", "x^2 + y^2 < 1"), {"kinetic", 0.05}, {.chains = 4000});
  EXPECT_TRUE(agrees(meanSquareOfX(disc), 0.25));
  EXPECT_THROW(runFor(1, onLine("0", "0 < x < 0.001"), {"explicit", 100}), Diverged);
}

TEST(Region, TakesAtomsOnItsEdgeFromTheImplicitSchemeAndLetsMyulaOut) {
  // With U = x, the projected chain is Lindley's walk. By Spitzer's formula its atom at 0 is
  // exp(−Σ P(Sₙ > 0)/n), for sums Sₙ of steps with the mean −τ and the variance 2τ.
  const double tau = 0.1;
  double sum = 0;
  for (int n = 1; n < 5000; ++n) sum += normalCdf(-std::sqrt(n * tau / 2)) / n;
  const Formula target = typed("x + y^2", "x > 0");
  const PlaneRun projected = runFor(300, target, {"implicit", tau});
  EXPECT_TRUE(
      agrees(averageOf(projected, [](double x, double) { return x == 0; }), std::exp(-sum)));
  EXPECT_THAT(projected.positions().x, testing::Each(testing::Ge(0)));

  // MYULA's target is exp(−x) inside, and exp(−x − x²/(2λ)) outside.
  const double lambda = 0.1;
  const double outside = std::sqrt(2 * std::numbers::pi * lambda) * std::exp(lambda / 2) *
                         normalCdf(std::sqrt(lambda));
  const PlaneRun pulled =
      runFor(2000, onLine("x", "x > 0"), {"myula", 0.005, lambda}, {.chains = 3000});
  EXPECT_TRUE(agrees(averageOf(pulled, [](double x, double) { return x < 0; }),
                     outside / (1 + outside), 0.003));
}

TEST(Region, MustBeConvexForAnUnadjustedScheme) {
  for (const char* within : {"1 < x^2 + y^2 < 4", "y > -x^2/10", "x y > 1", "x^2 + y^2 > 0.01"}) {
    for (const char* scheme : {"explicit", "implicit", "myula", "kinetic", "pmala"}) {
      EXPECT_THAT(
          [&] {
            PlaneRun(typed("x^2 + y^2", within), {scheme, 0.1});
          },
          refusesWith("region is not convex"))
          << within << ", " << scheme;
    }
  }
  EXPECT_THAT(
      [] {
        PlaneRun(onLine("x^2", "|x| > 1"), {"explicit", 0.1});
      },
      refusesWith("not convex"));
  EXPECT_THAT(
      [] {
        PlaneRun(typed("x^2 + y^2", "y > x^1.5"), {"explicit", 0.1});
      },
      refusesWith("stops being defined"));
  // The regions are convex, although not all of their formulas are.
  for (const char* within :
       {"x y > 1 and x > 0", "y > x^1.5 and x > 0", "y < sqrt(x)", "exp(-x^2 - y^2) > 0.5",
        "|x| + |y| < 1", "log(x) + log(y) > 0", "y > x^2", "1 > 0"}) {
    const Formula target = typed("x^2 + y^2", within);
    const PlaneRun run = runFor(20, target, {"explicit", 0.05}, {.chains = 300});
    for (std::int64_t chain = 0; chain < 30; ++chain)
      EXPECT_TRUE(std::isfinite(evaluate(target, run.position(chain)).value)) << within;
  }
}

TEST(Region, NamesItsMistakes) {
  const std::vector<std::pair<std::string, std::string>> mistakes{
      {"x", "an inequality, such as x > 0, is missing"},
      {"x > 0 and y", "is missing"},
      {"x > 0 or y > 0", "not by \"or\""},
      {"x > 0, y > 0", "join inequalities by \"and\""},
      {"x = 1", "only inequalities"},
      {"x (y > 0) > 1", "cannot stand inside"},
      {"x > z", "target.within, at character 5"},
      {"x >", "missing before the end"},
      {"x > 1 and x < 0", "no point was found"}};
  for (const auto& [text, words] : mistakes) {
    const Formula target = typed("x^2 + y^2", text);
    EXPECT_THAT([&] { PlaneRun{target}; }, refusesWith(words)) << text;
    EXPECT_THAT([&] { targetMoments(target); }, refusesWith(words)) << text;
  }
  const Formula half = typed("x^2 + y^2", "x < 0");
  EXPECT_THAT(
      [&] {
        PlaneRun(half, {"auto"}, {.start = {1, 0}});
      },
      refusesWith("start must be a point inside the region; got (1, 0)"));
  EXPECT_LT(PlaneRun(half).position(0)[0], 0);
  EXPECT_EQ(evaluate(half, {1, 0}).value, std::numeric_limits<double>::infinity());
}

TEST(Region, WarnsOfASlopeThatIsUnboundedAtItsEdge) {
  const auto isWarned = [](const Formula& target, const std::string& scheme = "explicit") {
    return !PlaneRun(target, {.scheme = scheme, .step = 0.01}).warnings().empty();
  };
  EXPECT_TRUE(isWarned(onLine("x - 2log(x)", "x > 0")));
  EXPECT_TRUE(isWarned(typed("x log(x) + y^2", "x > 0"), "implicit"));
  EXPECT_FALSE(isWarned(onLine("x - 2log(x)", "x > 0"), "metropolis"));
  EXPECT_FALSE(isWarned(onLine("x - 2log(x)", "x > 0.5")));
  EXPECT_FALSE(isWarned(typed("x^4 + |y|", "x^2 + y^2 < 9")));
}

TEST(Region, TakesASpreadThatIsFarWiderThanItself) {
  const PlaneRun run(typed("0", "0 < x < 1 and 0 < y < 1"), {.step = 0.01},
                     {.start = {0.5, 0.5}, .spread = 1000});
  // The starts are nearly uniform, with the variance 1/12.
  EXPECT_NEAR(run.moments().covariance[0][0], 1 / 12.0, 0.01);
}

}  // namespace
}  // namespace langevin::test
