#include "langevin/image.hpp"
#include "langevin/moves/smooth_prox.hpp"
#include "langevin/plane.hpp"
#include "langevin/potentials/image_potential.hpp"
#include "langevin/support/pictures.hpp"
#include "support/helpers.hpp"
#include "support/references.hpp"

namespace langevin::test {
namespace {

/// The mean square of x about `center`, over independent chains.
template <class Target>
Estimate meanSquare(const Target& target, const Sampler& sampler, std::int64_t iterations,
                    double center = 0) {
  PlaneRun run(target, sampler, {.chains = 100'000 / shortening});
  run.advance(iterations);
  std::vector<double> squares;
  for (const float x : run.positions().x) squares.push_back(std::pow(x - center, 2));
  return Estimate(squares);
}

/// SK-ROCK on N(0, 1) is an autoregression whose factors are Chebyshev polynomials.
double skrockVariance(double tau, double s) {
  const double omega0 = 1 + 0.05 / (s * s);
  const double rapidity = std::acosh(omega0);
  const double omega1 = std::sinh(rapidity) / (s * std::tanh(s * rapidity));
  const double angle = std::acos(omega0 - omega1 * tau);
  const double factor = std::cos(s * angle) / std::cosh(s * rapidity);
  const double noise = std::sin(s * angle) / std::sin(angle) * std::sinh(rapidity) /
                       std::sinh(s * rapidity) * (1 - omega1 * tau / 2);
  return 2 * tau * noise * noise / (1 - factor * factor);
}

TEST(OtherSchemes, HaveTheirClosedFormVarianceOnAGaussian) {
  const std::vector<std::pair<Sampler, double>> cases{
      {{"prox-sub", 0.5}, 1 / (1 - 1 / 2.25)},
      {{"grad-sub", 0.5}, 1 / (1 - 0.25)},
      {{"pmala", 0.5}, 1},
      {{"kinetic", 1.2}, 1},
      {{"skrock", 8}, skrockVariance(8, 5)},
      {{.scheme = "skrock", .step = 86.5, .stages = 10}, skrockVariance(86.5, 10)}};
  for (const auto& [sampler, variance] : cases) {
    EXPECT_TRUE(agrees(meanSquare(SplitTarget{.weight = 0}, sampler, 120), variance))
        << sampler.scheme;
    // Without a prior, each pixel of an image is the same chain.
    if (sampler.scheme == "pmala") continue;  // It would accept no move of 20,000 pixels.
    ImageRun run(Picture({200, 100}, 3.0F), {.noise = 1, .weight = 0}, sampler);
    run.advance(120);
    std::vector<double> squares;
    for (const float value : pixelsOf(run.state())) squares.push_back(std::pow(value - 3, 2));
    EXPECT_TRUE(agrees(Estimate(squares), variance)) << sampler.scheme;
  }
}

TEST(OtherSchemes, TakeTheSubgradientStepFirst) {
  const auto firstStep = [](const char* scheme) {
    PlaneRun run({{0, 0}, Penalty::L1, 4}, {scheme, 0.5}, {.start = {10, 10}});
    run.advance(1);
    return run.moments().mean[0];
  };
  EXPECT_NEAR(firstStep("grad-sub"), (10 - 2) * 0.5, 0.045);
  EXPECT_NEAR(firstStep("prox-sub"), (10 - 2) / 1.5, 0.045);
}

TEST(OtherSchemes, KineticHasTheKnownBiasOnAKink) {
  for (const auto& [h, variance] : {std::pair{0.5, 2.09}, {1.0, 2.42}}) {
    EXPECT_TRUE(agrees(meanSquare(Formula("|x| + |y|"), {"kinetic", h}, 200), variance, 0.01));
  }
}

struct Ladder {
  const char* scheme;
  /// A large step, a small one, and the iterations that the small one needs.
  std::array<double, 2> steps;
  std::int64_t iterations;
};

TEST(OtherSchemes, ApproachThePlaneTargetAsTheStepShrinks) {
  const PlaneCase exact = planeCases()[0];
  const double variance = exact.moments.covariance[0][0];
  for (const Ladder& ladder : {Ladder{"prox-sub", {0.1, 0.001}, 2500},
                               {"grad-sub", {0.1, 0.001}, 2500},
                               {"skrock", {0.3, 0.005}, 500},
                               {"kinetic", {0.5, 0.02}, 1200},
                               {"primal-dual", {0.1, 0.0005}, 5000}}) {
    const auto at = [&](double step, std::int64_t iterations) {
      return meanSquare(exact.target, {ladder.scheme, step}, iterations, exact.moments.mean[0]);
    };
    EXPECT_FALSE(agrees(at(ladder.steps[0], 100), variance)) << ladder.scheme;
    EXPECT_TRUE(agrees(at(ladder.steps[1], ladder.iterations), variance)) << ladder.scheme;
  }
}

TEST(OtherSchemes, ApproachTheImagePosteriorsAsTheStepShrinks) {
  const auto meanVariance = [](const ImageCase& problem, const Sampler& sampler,
                               std::int64_t iterations) {
    ImageRun run(detail::toPicture(problem.observed), problem.model, sampler,
                 {.burnIn = iterations / 20});
    run.advance(iterations);
    const std::vector<float> variance = pixelsOf(run.variance());
    return Estimate({variance.begin(), variance.end()}).mean / Estimate(problem.variance).mean;
  };
  // Runs of this length find the variance, averaged over the pixels, to about 0.7%.
  const double tolerance = 0.03 * std::sqrt(shortening);
  for (const ImageCase& exact : only(imageCases(), [](const ImageCase& c) { return !c.sampler; })) {
    if (exact.model.blur ? exact.model.blur->boundary == Boundary::Periodic
                         : exact.model.tv == TotalVariation::Isotropic)
      continue;
    for (const Ladder& ladder : {Ladder{"prox-sub", {4e-4, 1e-5}, 300'000},
                                 {"grad-sub", {4e-4, 1e-5}, 300'000},
                                 {"skrock", {4e-3, 5e-5}, 60'000},
                                 {"kinetic", {0.03, 0.002}, 100'000},
                                 {"primal-dual", {4e-4, 3e-6}, 600'000}}) {
      const std::int64_t iterations = ladder.iterations / shortening;
      EXPECT_GT(
          std::abs(meanVariance(exact, {ladder.scheme, ladder.steps[0]}, iterations / 10) - 1),
          0.06)
          << exact << ladder.scheme;
      EXPECT_NEAR(meanVariance(exact, {ladder.scheme, ladder.steps[1]}, iterations), 1, tolerance)
          << exact << ladder.scheme;
    }
  }
}

TEST(SmoothProx, SolvesItsEquationUnderABlur) {
  std::vector<float> y = Inputs(1).floats(63, 0, 1);
  std::vector<float> x = Inputs(2).floats(63, 0, 1);
  detail::ImagePotential potential({{9, 7}, y}, {.blur = Blur{}, .ridge = 1});
  for (const double tau : {1e-5, 1e-2}) {
    std::vector<float> u(63);
    std::vector<float> gradient(63);
    detail::SmoothProx(potential.traits()).apply(potential, batchOf(x), tau, batchOf(u));
    potential.smoothGradient(batchOf(u), batchOf(gradient));
    for (std::size_t i = 0; i < 63; ++i) EXPECT_NEAR((x[i] - u[i]) / tau, gradient[i], 0.05);
  }
}

TEST(OtherSchemes, WarnOfLargeStepsAndRefuseForeignSettings) {
  for (const char* scheme : {"prox-sub", "grad-sub", "pmala", "skrock", "kinetic"}) {
    EXPECT_THAT(PlaneRun({}, {scheme, 0.5}).warnings(), testing::IsEmpty()) << scheme;
    EXPECT_THAT(PlaneRun({}, {scheme, 30}).warnings(),
                testing::ElementsAre(testing::HasSubstr("The step 30")))
        << scheme;
  }
  const auto with = [](const Sampler& sampler) { return [=] { PlaneRun({}, sampler); }; };
  EXPECT_THAT(with({.scheme = "skrock", .step = 1, .stages = 1}), refusesWith("sampler.stages"));
  EXPECT_THAT(with({.scheme = "myula", .step = 1, .stages = 3}), refusesWith("sampler.stages"));
  EXPECT_THAT(with({.scheme = "pmala", .step = 1, .friction = 1}), refusesWith("sampler.friction"));
}

}  // namespace
}  // namespace langevin::test
