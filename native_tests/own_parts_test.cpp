#include "support/own_parts.hpp"
#include "langevin/estimates/fitted_regression.hpp"
#include "langevin/losses/registry.hpp"
#include "langevin/priors/registry.hpp"
#include "langevin/runs/registry.hpp"
#include "langevin/runs/regression_engine.hpp"
#include "support/quadrature.hpp"

namespace langevin::test {
namespace {

/// Runs past the tuning, and compares the first chain with the law.
void expectEngineOnLaw(detail::Engine& engine, const GridLaw& law, Point origin = {}) {
  while (engine.iteration() < 1000) engine.iterate();
  const auto draw = [&] {
    for (int k = 0; k < 3; ++k) engine.iterate();
    return Point{origin[0] + engine.chains().at(0, 0), origin[1] + engine.chains().at(0, 1)};
  };
  expectGridLaw(draw, 30'000, law);
}

std::unique_ptr<detail::Engine> engineOnPicture(const detail::Loss& loss,
                                                const detail::Prior& prior,
                                                const Sampler& sampler) {
  const std::vector<float> y{0.25F, 0.5F};
  detail::ImagePotential potential({{2, 1}, y}, {.noise = 0.1, .weight = 20}, loss, prior);
  return makeEngine(std::move(potential), sampler, {y});
}

TEST(OwnParts, AreSampledExactlyOnAPicture) {
  const HuberLoss huber;
  const LogPrior heavy(2);
  const detail::LaplacePrior laplace("tv");
  for (const detail::Prior* prior : std::array<const detail::Prior*, 2>{&heavy, &laplace}) {
    const GridLaw law(
        [&](double a, double b) {
          return huber.value(10 * a, 2.5) + huber.value(10 * b, 5) +
                 prior->value(20 * std::abs(a - b));
        },
        {-1.2, -1.2}, {2, 2});
    expectEngineOnLaw(*engineOnPicture(huber, *prior, {"auto"}), law);
    if (prior->info.isLaplace)
      expectEngineOnLaw(*engineOnPicture(huber, *prior, {"pmala", 0.004}), law);
  }
}

TEST(OwnParts, AreSampledExactlyInARegression) {
  const HuberLoss huber;
  const LogPrior heavy(2);
  // The feature is standardised and the response centred, so θ is the intercept and the slope.
  const std::vector<double> x{-1, -1, -1, 1, 1, 1};
  const std::vector<double> y{-1.5, 0.25, -2, 0, 0.25, 3};
  const auto u = [&](double a, double b) {
    double total = heavy.value(1.5 * std::abs(b));
    for (std::size_t i = 0; i < x.size(); ++i) total += huber.value(a + b * x[i], y[i]);
    return total;
  };
  const detail::StandardRegression problem({x}, y, huber, heavy);
  const auto fitted = std::make_shared<detail::FittedRegression>(
      problem, RegressionModel{.noise = 1, .weight = 1.5});
  const Point mode{fitted->centre[0], fitted->centre[1]};
  for (const double move : {-1e-3, 1e-3}) {
    EXPECT_LE(u(mode[0], mode[1]), u(mode[0] + move, mode[1]));
    EXPECT_LE(u(mode[0], mode[1]), u(mode[0], mode[1] + move));
  }
  expectEngineOnLaw(*regressionEngine(fitted, {"auto"}, {.chains = 2}),
                    GridLaw(u, {-6, -6}, {6, 6}), mode);
  EXPECT_THAT([&] { detail::FittedRegression(problem, {}); },
              refusesWith("model.weight must be given"));
}

TEST(OwnParts, AreRefusedByTheSchemesThatNeedMore) {
  const auto refusalOf = [](const Sampler& sampler) -> detail::Refusal {
    try {
      engineOnPicture(detail::SquaredLoss(), LogPrior(1), sampler);
    } catch (const detail::Refusal& refusal) {
      return refusal;
    }
    return {};
  };
  for (const Sampler& sampler : {Sampler{"gibbs"},
                                 {"overrelaxed"},
                                 {"primal-dual", 1e-4},
                                 {"implicit", 1e-4},
                                 {"myula", 1e-4},
                                 {"pmala", 1e-4},
                                 {"skrock", 1e-4}}) {
    const detail::Refusal refusal = refusalOf(sampler);
    EXPECT_EQ(refusal.kind, detail::RefusalKind::Scheme);
    EXPECT_EQ(refusal.got, sampler.scheme);
    EXPECT_THAT(refusal.detail, testing::HasSubstr("prior"));
  }
}

}  // namespace
}  // namespace langevin::test
