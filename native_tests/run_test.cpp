#include <limits>

#include "langevin/errors.hpp"
#include "langevin/image.hpp"
#include "langevin/plane.hpp"
#include "support/helpers.hpp"

namespace langevin::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

constexpr double notANumber = std::numeric_limits<double>::quiet_NaN();

auto startingPlane(const SplitTarget& target, const Sampler& sampler,
                   const PlaneOptions& options = {}) {
  return [=] { const PlaneRun run(target, sampler, options); };
}

auto startingImage(const Picture& observed, const ImageModel& model,
                   const ImageOptions& options = {}) {
  return [=] { const ImageRun run(observed, model, {.step = 1e-5}, options); };
}

TEST(Settings, WrongPlaneSettingsAreNamed) {
  const Sampler good{.step = 0.1};
  EXPECT_THAT(startingPlane({.center = {0, notANumber}}, good), refusesWith("target.center[1]"));
  EXPECT_THAT(startingPlane({.weight = -1}, good), refusesWith("target.weight"));
  EXPECT_THAT(startingPlane({}, good, {.chains = 0}), refusesWith("chains"));
  EXPECT_THAT(startingPlane({}, good, {.chains = 1'000'001}), refusesWith("chains"));
  EXPECT_THAT(startingPlane({}, good, {.start = {1e30, 0}}), refusesWith("start[0]"));
  EXPECT_THAT([&] { PlaneRun({}, good).advance(-1); }, refusesWith("iterations"));
  EXPECT_THAT([&] { (void)PlaneRun({}, good).position(10'000); }, refusesWith("chain"));
}

TEST(Settings, WrongSamplersAreNamed) {
  EXPECT_THAT(startingPlane({}, {"explict", 0.1}), refusesWith("\"explicit\", \"implicit\""));
  EXPECT_THAT(startingPlane({}, {"explicit"}), refusesWith("sampler.step"));
  EXPECT_THAT(startingPlane({}, {"explicit", 0}), refusesWith("sampler.step"));
  EXPECT_THAT(startingPlane({}, {"explicit", notANumber}), refusesWith("sampler.step"));
  EXPECT_THAT(startingPlane({}, {"explicit", 0.1, 0.1}), refusesWith("sampler.smoothing"));
  EXPECT_THAT(startingPlane({}, {"myula", 0.1, -1}), refusesWith("sampler.smoothing"));
}

TEST(Settings, WrongImageSettingsAreNamed) {
  Picture picture = Inputs(8).picture(4, 3);
  EXPECT_THAT(startingImage(picture, {.noise = 0}), refusesWith("model.noise"));
  EXPECT_THAT(startingImage(picture, {.weight = notANumber}), refusesWith("model.weight"));
  EXPECT_THAT(startingImage(picture, {.ridge = -1}), refusesWith("model.ridge"));
  EXPECT_THAT(startingImage(picture, {.blur = Blur{4}}), refusesWith("model.blur.size"));
  EXPECT_THAT(startingImage(picture, {.blur = Blur{5, 0}}), refusesWith("model.blur.sigma"));
  EXPECT_THAT(startingImage(picture, {}, {.burnIn = -1}), refusesWith("burnIn"));
  EXPECT_THAT(startingImage(Inputs(8).picture(0, 3), {}), refusesWith("observed.width"));
  picture(1, 1) = std::numeric_limits<float>::infinity();
  EXPECT_THAT(startingImage(picture, {}), refusesWith("observed.pixels[5]"));
}

TEST(Warnings, AppearWhereTheTheoryEnds) {
  const auto warnings = [](const Sampler& sampler) { return PlaneRun({}, sampler).warnings(); };
  EXPECT_THAT(warnings({"explicit", 1.9}), IsEmpty());
  EXPECT_THAT(warnings({"explicit", 2}), ElementsAre(HasSubstr("2/L = 2")));
  EXPECT_THAT(warnings({"implicit", 0.99}), IsEmpty());
  EXPECT_THAT(warnings({"implicit", 1}), ElementsAre(HasSubstr("2/(m + L) = 1")));
  EXPECT_THAT(warnings({"myula", 0.7}), IsEmpty());
  EXPECT_THAT(warnings({"myula", 0.1, 0.1}), ElementsAre(HasSubstr("λ/(λL + 1)")));
  EXPECT_THAT(warnings({"myula", 1.5}), ElementsAre(HasSubstr("λ/(λL + 1)")));
  EXPECT_THAT(warnings({"metropolis", 50}), IsEmpty());
}

TEST(Warnings, CoverImagesAndSinglePrecision) {
  const auto warnings = [](const ImageModel& model, double step) {
    return ImageRun(Inputs(9).picture(4, 3), model, {.step = step}).warnings();
  };
  EXPECT_THAT(warnings({.blur = Blur{}, .ridge = 1e-3}, 1e-6), IsEmpty());
  EXPECT_THAT(warnings({}, 0.005), ElementsAre(HasSubstr("2/L = 0.005")));
  EXPECT_THAT(warnings({.blur = Blur{}}, 1e-6), ElementsAre(HasSubstr("ridge")));
  EXPECT_THAT(PlaneRun({.center = {1e6, 0}}, {.step = 0.01}).warnings(),
              ElementsAre(HasSubstr("single precision")));
}

TEST(Divergence, StopsAtTheLastSoundIteration) {
  PlaneRun run({.weight = 0}, {.step = 3});
  // Each step doubles the distance to the centre, and 2⁵⁰ is 1e15.
  EXPECT_THAT([&] { run.advance(1000); },
              testing::ThrowsMessage<Diverged>(HasSubstr("diverged at iteration 4")));
  const std::int64_t reached = run.iteration();
  EXPECT_TRUE(std::isfinite(run.moments().covariance[0][0]));
  EXPECT_THAT([&] { run.advance(1); },
              testing::Throws<Diverged>(testing::Property(&Diverged::iteration, reached + 1)));

  PlaneRun again({.weight = 0}, {.step = 3});
  again.advance(reached);
  EXPECT_EQ(again.positions().x, run.positions().x);
}

TEST(Divergence, LeavesEverySoundIterateInAPicturesMean) {
  const Picture observed = Inputs(2).picture(3, 2);
  for (const std::int64_t burnIn : {0, 1}) {
    ImageRun run(observed, {}, {.step = 0.01}, {.burnIn = burnIn});
    EXPECT_THROW(run.advance(1000), Diverged);
    ImageRun again(observed, {}, {.step = 0.01}, {.burnIn = burnIn});
    while (again.iteration() < run.iteration()) again.advance(1);
    EXPECT_EQ(run.mean(), again.mean());
  }
}

TEST(PlaneRun, StartsEveryChainAtTheStart) {
  for (const std::int64_t chains : {1, 257, 1'000'000}) {
    PlaneRun run({}, {.step = 0.01}, {.chains = chains, .start = {-3, 0.5}});
    EXPECT_EQ(run.positions().y, std::vector<float>(static_cast<std::size_t>(chains), 0.5F));
    EXPECT_EQ(run.moments().mean, (Point{-3, 0.5}));
    run.advance(1);
    const Positions cloud = run.positions();
    EXPECT_EQ(run.position(chains - 1), (Point{cloud.x.back(), cloud.y.back()}));
    EXPECT_NE(cloud.x.back(), -3);
  }
}

TEST(ImageRun, AveragesExactlyTheIteratesAfterTheBurnIn) {
  const Picture observed = Inputs(10).picture(3, 2);
  ImageRun run(observed, {}, {.step = 1e-4}, {.burnIn = 5});
  EXPECT_EQ(pixelsOf(run.state()), pixelsOf(observed));
  run.advance(5);
  EXPECT_THAT([&] { (void)run.mean(); },
              testing::ThrowsMessage<std::logic_error>(HasSubstr("burn-in")));
  run.advance(1);
  const float first = run.state()(1, 2);
  run.advance(1);
  const float second = run.state()(1, 2);
  EXPECT_FLOAT_EQ(run.mean()(1, 2), (first + second) / 2);
  EXPECT_FLOAT_EQ(run.variance()(1, 2), (first - second) * (first - second) / 4);
}

TEST(ImageRun, OnePixelIsAGaussianOverTenMillionIterations) {
  constexpr double tau = 1e-3;
  constexpr double precision = 400;
  constexpr std::int64_t iterations = 10'000'000 / shortening;
  ImageRun run(Picture({1, 1}, 100.0F), {}, {.step = tau});
  run.advance(iterations);
  // The chain is autoregressive, with this factor and variance.
  const double factor = 1 - tau * precision;
  const double variance = 2 * tau / (1 - factor * factor);
  const double square = factor * factor;
  EXPECT_NEAR(run.mean()(0, 0), 100,
              allowedErrors * std::sqrt(variance * (1 + factor) / (1 - factor) / iterations));
  EXPECT_NEAR(run.variance()(0, 0), variance,
              allowedErrors * variance * std::sqrt(2 * (1 + square) / (1 - square) / iterations));
}

}  // namespace
}  // namespace langevin::test
