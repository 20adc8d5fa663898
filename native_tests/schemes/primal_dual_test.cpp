#include "langevin/image.hpp"
#include "langevin/plane.hpp"
#include "langevin/runs/engine.hpp"
#include "support/helpers.hpp"

namespace langevin::test {
namespace {

/// The prox of s · g* for g = w · penalty, from the conjugate itself.
double dualProx(Penalty penalty, double w, double s, double t) {
  if (penalty == Penalty::L1 || t >= 0) return std::clamp(t, -w, w);
  // Below 0 the mixed penalty's conjugate is |p|³/(3w²).
  const double a = s / (w * w);
  return (1 - std::sqrt(1 - 4 * a * t)) / (2 * a);
}

TEST(PrimalDual, FollowsItsEquationOnEveryPlaneTarget) {
  const double tau = 0.05;
  const double s = 3;
  for (const Penalty penalty : {Penalty::L1, Penalty::Mixed}) {
    for (const Operator op : {Operator::Identity, Operator::Difference}) {
      const SplitTarget target{{0.5, 1}, penalty, 2, op};
      const std::vector<Point> rows = op == Operator::Identity ? std::vector<Point>{{1, 0}, {0, 1}}
                                                               : std::vector<Point>{{-1, 1}};
      PlaneRun run(target, {.scheme = "primal-dual", .step = tau, .dualStep = s}, {.chains = 1});
      Point before = run.position(0);
      Point p{};
      for (int k = 0; k < 300; ++k) {
        const Point x = run.position(0);
        Point z = x;
        for (std::size_t row = 0; row < rows.size(); ++row) {
          const Point& n = rows[row];
          const double ahead = n[0] * (2 * x[0] - before[0]) + n[1] * (2 * x[1] - before[1]);
          p[row] = dualProx(penalty, target.weight, s, p[row] + s * ahead);
          z = {z[0] - tau * n[0] * p[row], z[1] - tau * n[1] * p[row]};
        }
        run.advance(1);
        const Point end = detail::engineOf(run).lastStep().parts()[1].end;
        for (const std::size_t i : {0U, 1U})
          ASSERT_NEAR(end[i], (z[i] + tau * target.center[i]) / (1 + tau), 1e-5) << k;
        before = x;
      }
    }
  }
}

TEST(PrimalDual, IsTooWideWithASmallDualStepAndWarnsOfALargeOne) {
  const auto variance = [](std::optional<double> dualStep) {
    PlaneRun run({{0, 0}, Penalty::L1, 1},
                 {.scheme = "primal-dual", .step = 0.002, .dualStep = dualStep},
                 {.chains = 20'000 / shortening});
    run.advance(4000);
    EXPECT_THAT(run.warnings(), testing::IsEmpty());
    std::vector<double> squares;
    for (const float x : run.positions().x) squares.push_back(x * x);
    return Estimate(squares);
  };
  // exp(−t²/2 − |t|) has the variance 2 − φ(1)/Φ(−1).
  const double exact = 2 - std::exp(-0.5) / std::sqrt(2 * std::numbers::pi) / normalCdf(-1);
  EXPECT_TRUE(agrees(variance({}), exact));
  EXPECT_GT(variance(0.002).mean, 1.4 * exact);

  const ImageRun run(Inputs(1).picture(3, 3), {},
                     {.scheme = "primal-dual", .step = 1e-4, .dualStep = 1300});
  EXPECT_THAT(run.warnings(), testing::ElementsAre(testing::HasSubstr("above 1/(τ‖K‖²) = 1250")));
}

}  // namespace
}  // namespace langevin::test
