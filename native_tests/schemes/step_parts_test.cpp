#include "langevin/runs/engine.hpp"

#include <map>

#include "langevin/errors.hpp"
#include "langevin/plane.hpp"
#include "langevin/potentials/split_potential.hpp"
#include "langevin/runs/registry.hpp"
#include "support/helpers.hpp"

namespace langevin::test {
namespace {

using detail::engineOf;

/// U = ½‖x‖² + 2‖x‖₁, on which every part has a closed form.
const SplitTarget lassoAtZero{{0, 0}, Penalty::L1, 2};
constexpr double partsStep = 0.1;

double signOf(double t) { return t == 0 ? 0 : std::copysign(1.0, t); }
double shrunk(double t, double by) { return signOf(t) * std::max(std::abs(t) - by, 0.0); }

/// Where a part that draws no noise must end, if it begins at `t` in a step from `x`.
double expectedEnd(const std::string& scheme, std::string_view kind, double x, double t) {
  const double tau = partsStep;
  const double lambda = tau / (1 - tau);
  if (kind == "prox") return scheme == "prox-sub" ? t / (1 + tau) : shrunk(t, 2 * tau);
  if (kind == "pull") {
    return t - tau * (scheme == "myula" ? (x - shrunk(x, 2 * lambda)) / lambda : 2 * signOf(x));
  }
  const bool followsAllOfU = scheme == "explicit" || scheme == "metropolis";
  return t - tau * (t + (followsAllOfU ? 2 * signOf(t) : 0));
}

TEST(StepParts, AreTheTermsOfEachSchemesEquation) {
  const std::map<std::string, std::string> orders{
      {"explicit", "drift noise "},     {"implicit", "drift noise prox "},
      {"myula", "drift pull noise "},   {"metropolis", "drift noise "},
      {"pmala", "drift prox noise "},   {"prox-sub", "pull prox noise "},
      {"grad-sub", "pull drift noise "}};
  for (const auto& [scheme, order] : orders) {
    SCOPED_TRACE(scheme);
    PlaneRun run(lassoAtZero, {.scheme = scheme, .step = partsStep}, {.chains = 1});
    std::vector<double> squaredNoise;
    for (int k = 0; k < 2000; ++k) {
      run.advance(1);
      const Point start = engineOf(run).lastStep().start();
      Point at = start;
      std::string kinds;
      for (const auto& [kind, from, end, isVector] : engineOf(run).lastStep().parts()) {
        kinds += std::string(kind) + " ";
        for (const std::size_t i : {0U, 1U}) {
          if (kind == "noise")
            squaredNoise.push_back(std::pow(end[i] - at[i], 2));
          else
            ASSERT_NEAR(end[i], expectedEnd(scheme, kind, start[i], at[i]), 1e-5) << kind;
        }
        at = end;
      }
      ASSERT_EQ(kinds, order);
    }
    EXPECT_TRUE(agrees(Estimate(squaredNoise), 2 * partsStep));
  }
}

TEST(StepParts, LeadFromTheOldPointToTheNewInEveryScheme) {
  detail::Schemes::forEach([]<class Scheme>() {
    const std::string name(Scheme::info.name);
    if (!detail::Samples<Scheme, detail::SplitPotential>) return;
    SCOPED_TRACE(name);
    Sampler sampler = Scheme::settings().empty() ? Sampler{name} : Sampler{name, 0.3};
    if (name == "tweedie") sampler.smoothing = 0.5;
    // These draw without a test, or choose among many points.
    const bool hasNoVerdict =
        name == "gibbs" || name == "proximal" || name == "nuts" || name == "tempering";
    if (name == "rule") sampler.rule = "z = x/2\nx = z + normal()";
    PlaneRun run(lassoAtZero, sampler, {.chains = 1});
    for (int k = 0; k < 100; ++k) {
      const Point before = run.position(0);
      run.advance(1);
      const detail::StepParts& step = engineOf(run).lastStep();
      ASSERT_EQ(step.start(), before);
      ASSERT_FALSE(step.parts().empty());
      ASSERT_EQ(step.verdict().has_value(), run.acceptance() && !hasNoVerdict);
      const bool stays = step.verdict() && !step.verdict()->accepted;
      ASSERT_EQ(run.position(0), stays ? before : step.parts().back().end);
    }
  });
}

TEST(StepParts, GiveTheKineticSchemeNoiseOfItsOwnSize) {
  const double h = 0.3;
  PlaneRun run(lassoAtZero, {.scheme = "kinetic", .step = h}, {.chains = 1});
  std::vector<double> squares;
  for (int k = 0; k < 2000; ++k) {
    run.advance(1);
    const auto& parts = engineOf(run).lastStep().parts();
    squares.push_back(std::pow(parts[1].end[0] - parts[0].end[0], 2));
  }
  EXPECT_TRUE(agrees(Estimate(squares), h * h / 4 * (1 - std::exp(-2 * h))));
}

TEST(StepParts, StateTheMetropolisHastingsProbability) {
  const double tau = 0.3;
  const auto logFlow = [&](const Point& from, const Point& to) {
    const auto [value, slope] = evaluate(lassoAtZero, from);
    const double gap =
        std::hypot(to[0] - from[0] + tau * slope[0], to[1] - from[1] + tau * slope[1]);
    return -value - gap * gap / (4 * tau);
  };
  PlaneRun run(lassoAtZero, {.scheme = "metropolis", .step = tau}, {.chains = 1});
  for (int k = 0; k < 200; ++k) {
    run.advance(1);
    const detail::StepParts& step = engineOf(run).lastStep();
    const Point proposal = step.parts().back().end;
    const double ratio =
        std::exp(logFlow(proposal, step.start()) - logFlow(step.start(), proposal));
    ASSERT_NEAR(std::min(step.verdict().value_or(detail::StepParts::Verdict{-1}).ratio, 1.0),
                std::min(ratio, 1.0), 1e-4);
  }
}

TEST(StepParts, StayThoseOfTheLastSoundStepAndAreKeptForOneChainOnly) {
  PlaneRun run(lassoAtZero, {.scheme = "explicit", .step = 5}, {.chains = 1});
  EXPECT_THROW(run.advance(100), Diverged);
  EXPECT_EQ(engineOf(run).lastStep().parts().back().end, run.position(0));

  PlaneRun pair(lassoAtZero, {.scheme = "explicit", .step = 0.1}, {.chains = 2});
  pair.advance(1);
  EXPECT_TRUE(engineOf(pair).lastStep().parts().empty());
}

}  // namespace
}  // namespace langevin::test
