#include "langevin/losses/squared.hpp"
#include "langevin/runs/picture_run.hpp"
#include "langevin/runs/registry.hpp"
#include "langevin/support/pictures.hpp"
#include "support/helpers.hpp"
#include "support/own_parts.hpp"
#include "support/references.hpp"

namespace langevin::test {
namespace {

double averageOf(const std::vector<double>& values) { return Estimate(values).mean; }

/// The root mean square, over pixels, of the gap to the reference in standard errors.
double rmsScore(const std::vector<std::vector<double>>& perPixel,
                const std::vector<double>& reference, double referenceError) {
  double squaredGaps = 0;
  double variances = 0;
  for (std::size_t i = 0; i < reference.size(); ++i) {
    const Estimate estimate(perPixel[i]);
    squaredGaps += std::pow(estimate.mean - reference[i], 2);
    variances += estimate.error * estimate.error + referenceError * referenceError;
  }
  return std::sqrt(squaredGaps / variances);
}

/// Independent runs, whose spread gives the Monte Carlo error.
void expectImageLaw(const Sampler& sampler, const ImageCase& law, std::int64_t iterations) {
  constexpr std::size_t runs = 16;
  const std::int64_t burnIn = iterations / 10;
  const std::size_t pixels = law.mean.size();
  std::vector<std::vector<double>> means(pixels);
  std::vector<std::vector<double>> variances(pixels);
  std::vector<double> averageVariances(runs);
  for (std::size_t seed = 0; seed < runs; ++seed) {
    detail::PictureRun run(law.observed, law.model, sampler, {.burnIn = burnIn, .seed = seed});
    run.advance(burnIn + iterations / shortening);
    const std::vector<float> mean = run.mean().pixels;
    const std::vector<float> variance = run.variance().pixels;
    for (std::size_t i = 0; i < pixels; ++i) {
      means[i].push_back(mean[i]);
      // About the reference's mean: a short run's own mean would absorb some of the variance.
      variances[i].push_back(variance[i] + std::pow(mean[i] - law.mean[i], 2));
      averageVariances[seed] += variances[i].back() / static_cast<double>(pixels);
    }
  }

  // These scores are near 1. Neighbouring pixels err together, so they vary by about 0.1.
  EXPECT_LT(rmsScore(means, law.mean, law.rmsErrorOfMean), 1.4);
  EXPECT_LT(rmsScore(variances, law.variance, law.rmsErrorOfVariance), 1.4);

  const Estimate average(averageVariances);
  const double expected = averageOf(law.variance);
  const double referenceError = 0.001 * expected;
  EXPECT_TRUE(agrees(average, expected, referenceError));
  // The posterior and the schemes lie 2% or more apart, but for one pair that is 0.5% apart.
  EXPECT_LT(allowedErrors * std::hypot(average.error, referenceError),
            0.012 * std::sqrt(shortening) * expected);
}

class ImageScheme : public testing::TestWithParam<ImageCase> {};

TEST_P(ImageScheme, SettlesOnItsOwnLaw) { expectImageLaw(*GetParam().sampler, GetParam(), 50'000); }

INSTANTIATE_TEST_SUITE_P(Image, ImageScheme,
                         testing::ValuesIn(only(imageCases(),
                                                [](const auto& c) { return c.sampler; })),
                         caseName);

class ImagePosterior : public testing::TestWithParam<ImageCase> {};

TEST_P(ImagePosterior, IsReachedByMetropolis) {
  expectImageLaw({.scheme = "metropolis", .step = 2e-5}, GetParam(),
                 GetParam().model.blur ? 170'000 : 100'000);
}

TEST_P(ImagePosterior, IsReachedByGibbs) {
  expectImageLaw({.scheme = "gibbs"}, GetParam(), 12'000);
}

TEST_P(ImagePosterior, IsReachedByOverrelaxed) {
  expectImageLaw({.scheme = "overrelaxed"}, GetParam(), 12'000);
}

TEST_P(ImagePosterior, IsReachedByHmc) {
  expectImageLaw({.scheme = "hmc", .step = 0.003}, GetParam(), 9'000);
}

/// For as many sweeps, against the reference's mean.
TEST_P(ImagePosterior, IsReachedByOverrelaxedWithHalfTheSquaredError) {
  const ImageCase& law = GetParam();
  const auto squaredError = [&](const char* scheme) {
    double total = 0;
    for (std::uint64_t seed = 0; seed < 8; ++seed) {
      detail::PictureRun run(law.observed, law.model, {scheme}, {.burnIn = 300, .seed = seed});
      run.advance(1300);
      const std::vector<float> mean = run.mean().pixels;
      for (std::size_t i = 0; i < mean.size(); ++i) total += std::pow(mean[i] - law.mean[i], 2);
    }
    return total;
  };
  EXPECT_LT(2 * squaredError("overrelaxed"), squaredError("gibbs"));
}

TEST(ImagePosteriorOfDenoising, IsReachedByPmala) {
  expectImageLaw({.scheme = "pmala", .step = 2e-5}, imageCases()[0], 80'000);
}

INSTANTIATE_TEST_SUITE_P(Image, ImagePosterior,
                         testing::ValuesIn(only(imageCases(),
                                                [](const auto& c) { return !c.sampler; })),
                         caseName);

class InverseProblem : public testing::TestWithParam<ImageCase> {};

TEST_P(InverseProblem, IsReachedByAuto) {
  const bool isSlow = GetParam().name.starts_with("matrix");
  expectImageLaw({"auto"}, GetParam(), isSlow ? 50'000 : 16'000);
}

TEST_P(InverseProblem, HasQuantilesAsInTheReference) {
  const ImageCase& law = GetParam();
  detail::PictureRun run(law.observed, law.model, {"auto"},
                         {.burnIn = 1000, .quantiles = {0.05, 0.5, 0.95}});
  run.advance(1000 + 30'000 / shortening);
  ASSERT_GE(law.quantiles.size(), 2);
  for (const auto& [probability, expected] : law.quantiles) {
    const std::vector<float> actual = run.quantile(probability).pixels;
    std::vector<double> scores;
    for (std::size_t i = 0; i < actual.size(); ++i)
      scores.push_back((actual[i] - expected[i]) / std::sqrt(law.variance[i]));
    // In standard deviations. The next percentile lies 0.09 away.
    const Estimate score(scores);
    EXPECT_NEAR(score.mean, 0, 0.025 * std::sqrt(shortening));
    EXPECT_LT(score.error * std::sqrt(scores.size()), 0.09 * std::sqrt(shortening));
  }
}

INSTANTIATE_TEST_SUITE_P(Image, InverseProblem, testing::ValuesIn(inverseCases()), caseName);

ImageCase modelCase(const std::string& name) {
  return only(imageCases("models.json"),
              [&](const ImageCase& c) { return c.name.starts_with(name); })
      .at(0);
}

TEST(ImageModelLaws, AbsoluteLossIsReachedBySweepsAndByTheFallback) {
  ImageCase law = modelCase("absolute");
  expectImageLaw({"auto"}, law, 30'000);
  expectImageLaw({"gibbs"}, law, 30'000);
  // This kernel changes nothing, but it hides from "auto" that the pixels are uncoupled.
  law.model.operators = {KernelOperator{Picture{{0, 1, 0}}}};
  expectImageLaw({"auto"}, law, 30'000);
  // Nor does a mask that keeps every frequency, but it has no columns to move pixels by.
  law.model.operators = {FourierOperator{Picture({12, 18}, 1.0F)}};
  expectImageLaw({"auto"}, law, 4000);
}

TEST(ImageModelLaws, OpenEdgesCountsAndTheLogPriorAreReachedByAuto) {
  for (const char* name : {"open", "counts", "blurred", "log"}) {
    SCOPED_TRACE(name);
    const ImageCase law = modelCase(name);
    expectImageLaw({"auto"}, law, 40'000);
    if (!law.likeliestWeight) continue;
    EXPECT_NEAR(estimateWeight(detail::toPicture(law.observed), law.model) / *law.likeliestWeight,
                1, 0.03);
  }
}

TEST(ImageModelLaws, BoundsAreReachedByEverySweepAndByHmc) {
  ImageCase law = modelCase("bounds");
  for (const Sampler& sampler : {Sampler{"auto"}, {"gibbs"}, {"hmc", 0.008}})
    expectImageLaw(sampler, law, 12'000);
  law.model.operators = {KernelOperator{Picture{{0, 1, 0}}}};
  expectImageLaw({"auto"}, law, 16'000);
}

TEST(ImageModelLaws, APriorThatTheLibraryLacksIsReachedByTheFallback) {
  const ImageCase law = modelCase("log");
  const detail::SquaredLoss loss;
  const LogPrior prior(1);
  std::vector<std::vector<double>> means(law.mean.size(), std::vector<double>(8));
  for (std::size_t seed = 0; seed < 8; ++seed) {
    const auto engine = makeEngine(detail::ImagePotential(law.observed, law.model, loss, prior),
                                   {"auto"}, {law.observed.pixels, 1, seed});
    while (engine->iteration() < 300 + 1000) {
      engine->iterate();
      for (std::size_t i = 0; i < means.size() && engine->iteration() > 300; ++i)
        means[i][seed] += engine->chains().at(0, i) / 1000;
    }
  }
  EXPECT_LT(rmsScore(means, law.mean, law.rmsErrorOfMean), 1.4);
}

}  // namespace
}  // namespace langevin::test
