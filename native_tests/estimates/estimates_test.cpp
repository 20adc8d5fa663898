#include "langevin/estimates/mode_search.hpp"
#include "langevin/estimates/picture_weight.hpp"
#include "langevin/estimates/region_average.hpp"
#include "langevin/image.hpp"
#include "support/plain_posterior.hpp"
#include "support/references.hpp"
#include "support/some_problems.hpp"

namespace langevin::test {
namespace {

PlainPosterior::Values valuesOf(detail::PictureView picture) {
  const std::vector<float> planes = picture.planes();
  return {planes.begin(), planes.end()};
}

TEST(MostProbable, IsAsLowAsEveryReference) {
  for (ImageCase law : inverseCases()) {
    const detail::FlatPicture mode = detail::finish(detail::PictureMode(law.observed, law.model));
    const PlainPosterior plain(law.observed, law.model);
    // A typical sample lies about 150 higher.
    EXPECT_NEAR(plain.value(valuesOf(mode)), plain.value(valuesOf({mode.shape, law.mostProbable})),
                0.01)
        << law.name;
  }
}

TEST(MostProbable, HasNoLowerNeighbourUnderAnyOperator) {
  forEveryOperator(6, 4, [](const SomeProblem& problem, Inputs& inputs) {
    const PlainPosterior plain(problem.observed, problem.model);
    const auto mode =
        valuesOf(detail::finish(detail::PictureMode(problem.observed, problem.model)));
    for (int trial = 0; trial < 20; ++trial) {
      PlainPosterior::Values other = mode;
      const double move = inputs.between(-0.01, 0.01);
      for (std::size_t i = inputs.from(0, mode.size() - 1); i < mode.size(); ++i) other[i] += move;
      EXPECT_GT(plain.value(other), plain.value(mode) - 2e-3);
    }
  });
}

TEST(LikeliestWeight, IsReachedByTheEstimate) {
  const auto cases =
      only(inverseCases(), [](const ImageCase& law) { return law.likeliestWeight.has_value(); });
  ASSERT_EQ(cases.size(), 4);
  for (const ImageCase& law : cases)
    EXPECT_NEAR(
        detail::finish(detail::PictureWeight(law.observed, law.model, 1)) / *law.likeliestWeight, 1,
        0.02)
        << law.name;
}

/// With so little noise, every sample has the total variation of the observation.
TEST(LikeliestWeight, SolvesItsEquationWhereTheDataFixThePicture) {
  const Picture observed = Inputs(6).picture(48, 48);
  const ImageModel model{.noise = 1e-3};
  const detail::PictureView view{{48, 48}, {observed.data(), observed.size()}};
  const double variation = PlainPosterior(view, model).totalVariation(valuesOf(view));
  EXPECT_NEAR(estimateWeight(observed, model) * variation / (48 * 48 - 1), 1, 0.01);
}

TEST(LikeliestWeight, IsDeclinedWhereThereIsNone) {
  EXPECT_THAT(
      [] {
        estimateWeight(Picture({64, 64}, 0.5F), {});
      },
      testing::ThrowsMessage<std::runtime_error>(testing::HasSubstr("cannot be estimated")));
  EXPECT_THAT([] { estimateWeight(Picture({1, 1}, 0.5F), {}); }, refusesWith("one pixel"));
}

TEST(RegionAverage, IsGaussianWithoutAPrior) {
  // A green spot of 4 × 4 in the corner, whose frame has 20 pixels.
  std::vector<float> pixels(300, 0.2F);
  for (std::size_t i = 0; i < 16; ++i) pixels[3 * (i / 4 * 10 + i % 4) + 1] = 0.5F;
  detail::RegionAverage region({{10, 10}, pixels}, {.noise = 0.1, .weight = 0}, {0, 0, 4, 4}, 1);
  while (!region.advance()) continue;
  const auto expectGaussian = [](const Summary& summary, double mean, double sd) {
    // At least 400 effective draws give a quantile a standard error of 0.11 sd.
    EXPECT_NEAR(summary.q05, mean - 1.645 * sd, 0.4 * sd);
    EXPECT_NEAR(summary.q95, mean + 1.645 * sd, 0.4 * sd);
  };
  expectGaussian(region.results()[1].average, 0.5, 0.1 / 4);
  expectGaussian(*region.results()[1].contrast, 0.3, 0.1 * std::sqrt(1.0 / 16 + 1.0 / 20));
  expectGaussian(*region.results()[2].contrast, 0, 0.1 * std::sqrt(1.0 / 16 + 1.0 / 20));
}

}  // namespace
}  // namespace langevin::test
