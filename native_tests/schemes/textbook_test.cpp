#include "langevin/custom.hpp"
#include "langevin/exact_law.hpp"
#include "langevin/runs/engine.hpp"
#include "support/plane_runs.hpp"

namespace langevin::test {
namespace {

const std::vector<Sampler> textbookSamplers{
    {.scheme = "random-walk", .step = 1.2},
    {.scheme = "gibbs"},
    {.scheme = "nuts", .step = 0.6},
    {.scheme = "tempering", .step = 0.4, .temperatures = 3}};

void expectLawOf(const PlaneRun& run, const Moments& exact) {
  for (std::size_t i = 0; i < 2; ++i) {
    const auto offset = [&](std::size_t axis, double x, double y) {
      return (axis == 0 ? x : y) - exact.mean[axis];
    };
    EXPECT_TRUE(agrees(averageOf(run, [&](double x, double y) { return offset(i, x, y); }), 0));
    for (std::size_t j = 0; j <= i; ++j) {
      const auto product = [&](double x, double y) { return offset(i, x, y) * offset(j, x, y); };
      EXPECT_TRUE(agrees(averageOf(run, product), exact.covariance[i][j])) << i << j;
    }
  }
}

TEST(TextbookSchemes, AreExactAtLongStepsOnKinksAndInRegions) {
  // x and y − x/2 are independent, with a Laplace and a normal law.
  const Moments slanted{{0, 0}, {{{0.5, 0.25}, {0.25, 1.125}}}};
  const Moments triangle{{1, 1}, {{{0.5, -0.25}, {-0.25, 0.5}}}};
  for (const Sampler& sampler : textbookSamplers) {
    SCOPED_TRACE(sampler.scheme);
    const std::int64_t iterations = sampler.step && sampler.scheme != "nuts" ? 150 : 40;
    expectLawOf(runFor(iterations, typed("2|x| + (y - x/2)^2/2"), sampler, {.chains = 20'000}),
                slanted);
    expectLawOf(runFor(iterations, typed("0", "x > 0 and y > 0 and x + y < 3"), sampler), triangle);
  }
}

TEST(TextbookSchemes, GoByTheirOtherNames) {
  for (const auto& [other, first] : {std::pair{"ula", "explicit"}, {"mala", "metropolis"}}) {
    EXPECT_EQ(runFor(3, SplitTarget{}, {other, 0.1}).positions().x,
              runFor(3, SplitTarget{}, {first, 0.1}).positions().x);
    EXPECT_EQ(exactLaw({}, Sampler{other, 0.1}).squaredBias,
              exactLaw({}, Sampler{first, 0.1}).squaredBias);
  }
}

TEST(RandomWalk, AcceptsAsTheoryPredicts) {
  // On a standard normal law the rate is (2/π) arctan(2/h).
  const PlaneRun run =
      runFor(100, onLine("x^2/2"), {"random-walk", 2.4}, {.start = {0, 0}, .spread = 1});
  EXPECT_NEAR(run.acceptance().value_or(0), 2 / std::numbers::pi * std::atan(2 / 2.4), 0.006);
}

TEST(GibbsOnThePlane, ForgetsAtTheSquaredCorrelation) {
  const Formula gaussian("(x^2 - 1.8x y + y^2)/(2(1 - 0.81))");
  for (const std::int64_t sweeps : {1, 4}) {
    const PlaneRun run = runFor(sweeps, gaussian, {"gibbs"}, {.start = {2, 2}});
    EXPECT_TRUE(agrees(meanOfX(run), 2 * std::pow(0.9, 2 * sweeps - 1)));
  }
}

TEST(GibbsOnThePlane, CopesWithAFarStartAndAHugePotential) {
  const PlaneOptions few{.chains = 2000};
  const auto squareAbout = [](double mean) {
    return [=](double x, double) { return (x - mean) * (x - mean); };
  };
  const PlaneRun far = runFor(40, typed("(x - 100000)^2/2 + y^2/2"), {"gibbs"}, few);
  EXPECT_TRUE(agrees(averageOf(far, squareAbout(100'000)), 1));
  const SplitTarget huge{.center = {10'000, 0}, .penalty = Penalty::L1, .weight = 5000};
  EXPECT_TRUE(agrees(averageOf(runFor(40, huge, {"gibbs"}, few), squareAbout(5000)), 1));
}

TEST(Tempering, CrossesABarrierThatHoldsMalaBack) {
  const Formula wells = onLine("-log(exp(-8(x - 2)^2) + 3exp(-8(x + 2)^2))");
  const auto shareOnTheLeft = [&](const Sampler& sampler) {
    const PlaneRun run = runFor(600, wells, sampler, {.chains = 4000, .start = {2, 0}});
    return averageOf(run, [](double x, double) { return x < 0 ? 1.0 : 0.0; });
  };
  EXPECT_TRUE(agrees(shareOnTheLeft({"tempering", 0.05}), 0.75));
  EXPECT_LT(shareOnTheLeft({"metropolis", 0.05}).mean, 0.001);
}

TEST(Nuts, DoublesItsPathUntilItTurns) {
  PlaneRun run(Formula("(x^2 + y^2)/2"), {"nuts", 0.1}, {.chains = 1});
  for (int step = 0; step < 50; ++step) {
    run.advance(1);
    const auto& parts = detail::engineOf(run).lastStep().parts();
    // A path turns after at most half a circle, which takes π/0.1 leaps.
    EXPECT_LE(parts.size(), 2U + 63);
    EXPECT_GE(parts.size(), 2U + 1);
    const auto isChosen = [&](const auto& part) {
      return part.kind != "discarded" &&
             (part.end == parts.back().end || part.from == parts.back().end);
    };
    EXPECT_TRUE(std::any_of(parts.begin(), parts.end() - 1, isChosen));
  }
}

struct LaplaceValue {
  static double value(const Eigen::VectorXd& x) { return x.lpNorm<1>(); }
};
struct LaplaceWithSlope : LaplaceValue {
  static Eigen::VectorXd subgradient(const Eigen::VectorXd& x) { return x.array().sign(); }
};

TEST(TextbookSchemes, RunOnAPotentialOfOnesOwn) {
  const auto expectLaplace = [](CustomRun run, std::int64_t iterations) {
    run.advance(iterations);
    const Eigen::VectorXd sizes = run.positions().cwiseAbs().colwise().mean();
    EXPECT_TRUE(agrees(Estimate({sizes.begin(), sizes.end()}), 1));
  };
  const Eigen::VectorXd start = Eigen::VectorXd::Ones(3);
  const CustomOptions options{.chains = 3000 / shortening, .burnIn = 10};
  expectLaplace({LaplaceValue{}, {"random-walk", 1.5}, start, options}, 200);
  expectLaplace({LaplaceWithSlope{}, {"nuts", 0.7}, start, options}, 30);
  EXPECT_THAT(
      [&] {
        CustomRun(LaplaceValue{}, {"nuts", 0.7}, start);
      },
      refusesWith("subgradient()"));
}

TEST(Nuts, CountsDivergentPaths) {
  struct Quartic {
    static double value(const Eigen::VectorXd& x) { return x.array().pow(4).sum(); }
    static Eigen::VectorXd subgradient(const Eigen::VectorXd& x) { return 4 * x.array().cube(); }
  };
  for (const double step : {0.1, 1.2}) {
    CustomRun run(Quartic{}, {"nuts", step}, Eigen::VectorXd::Zero(1), {.chains = 4, .burnIn = 0});
    run.advance(300);
    EXPECT_EQ(run.divergences() > 0, step > 1) << run.divergences();
  }
}

TEST(UniformKicks, AreIndependentAndHaveTheNormalOnesVariance) {
  // A number of chains that fills no whole group reaches the kernel's tail too.
  const SplitTarget flatStart{.center = {0, 0}, .weight = 0};
  const Sampler sampler{.step = 0.5, .kicks = Kicks::Uniform};
  const PlaneRun run = runFor(1, flatStart, sampler, {.chains = 200'030, .start = {0, 0}});
  expectLawOf(run, {{0, 0}, {{{1, 0}, {0, 1}}}});
  EXPECT_TRUE(agrees(averageOf(run, [](double x, double) { return x * x * x * x; }), 1.8));
  const std::vector<float> x = run.positions().x;
  EXPECT_NEAR(*std::max_element(x.begin(), x.end()), std::sqrt(3.0), 1e-3);
  // These two come from one random word.
  std::vector<double> products;
  for (std::size_t i = 0; i + 16 < x.size(); ++i) products.push_back(double{x[i]} * x[i + 16]);
  EXPECT_TRUE(agrees(Estimate(products), 0));
  // On a Gaussian the explicit chain has the variance 1/(1 − τ/2), whatever its kicks.
  EXPECT_TRUE(agrees(meanSquareOfX(runFor(40, flatStart, sampler)), 4 / 3.0));
  EXPECT_THAT([&] { exactLaw(flatStart, sampler); }, refusesWith("sampler.kicks"));
}

}  // namespace
}  // namespace langevin::test
