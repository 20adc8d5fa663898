#include "langevin/references/label_beliefs.hpp"

#include "support/helpers.hpp"
#include "support/references.hpp"

namespace langevin::test {
namespace {

TEST(BeliefPropagation, MatchesTheAuthorsCode) {
  for (const BeliefCase& c : beliefCases()) {
    const PictureMoments result = beliefPropagation(c.observed, c.model, c.options);
    EXPECT_THAT(pixelsOf(result.mean), testing::Pointwise(testing::FloatNear(2e-6F), c.mean));
    EXPECT_THAT(pixelsOf(result.variance),
                testing::Pointwise(testing::FloatNear(1e-7F), c.variance));
  }
}

TEST(BeliefPropagation, IsExactOnALineOfPixels) {
  const ImageModel model{.noise = 0.2, .weight = 4, .ridge = 2};
  for (const std::size_t width : {1U, 3U}) {
    const Picture observed = Inputs(3).picture(width, 3 / width);
    detail::LabelBeliefs beliefs(observed, model, {.labels = 7, .range = Point{0, 1}});
    beliefs.sweep();

    std::vector<double> first(7);
    for (std::size_t code = 0; code < 343; ++code) {
      const std::array x{beliefs.labels()[code % 7], beliefs.labels()[code / 7 % 7],
                         beliefs.labels()[code / 49]};
      double energy = 4 * (std::abs(x[1] - x[0]) + std::abs(x[2] - x[1]));
      for (std::size_t i = 0; i < 3; ++i)
        energy += (12.5 + 2) * std::pow(x[i] - observed.data()[i], 2);
      first[code % 7] += std::exp(-energy);
    }
    const double total = std::accumulate(first.begin(), first.end(), 0.0);
    for (double& mass : first) mass /= total;
    EXPECT_THAT(beliefs.marginal(0), testing::Pointwise(testing::DoubleNear(1e-7), first));
  }
}

TEST(BeliefPropagation, CoversTheDataByDefault) {
  const PictureMoments alone = beliefPropagation(Picture({1, 1}, -7.0F), {});
  EXPECT_NEAR(alone.mean(0, 0), -7, 1e-6);
  EXPECT_NEAR(alone.variance(0, 0), 0.05 * 0.05, 1e-4);
}

TEST(BeliefPropagation, PullsAnOutlierByAllFourEdgesAtTheHeaviestWeight) {
  Picture observed({5, 5}, 0.0F);
  observed(2, 2) = 1;
  const PictureMoments result =
      beliefPropagation(observed, {.noise = 0.02, .weight = 150}, {.labels = 400});
  EXPECT_NEAR(result.mean(2, 2), 1 - 4 * 150 * 0.02 * 0.02, 1e-4);
}

TEST(BeliefPropagation, RefusesByNameWhatItCannotHandle) {
  const auto with = [](const ImageModel& model, BeliefOptions options = {}) {
    return [=] { beliefPropagation(Inputs(1).picture(100, 100), model, options); };
  };
  EXPECT_THAT(with({.blur = Blur{}}), refusesWith("model.blur"));
  EXPECT_THAT(with({.tv = TotalVariation::Isotropic}), refusesWith("isotropic"));
  EXPECT_THAT(with({.weight = 1000}), refusesWith("model.weight"));
  EXPECT_THAT(with({}, {.labels = 1}), refusesWith("labels"));
  EXPECT_THAT(with({}, {.labels = 4000}), refusesWith("labels × pixels"));
  EXPECT_THAT(with({}, {.range = Point{1, 1}}), refusesWith("range"));
  EXPECT_THAT(with({}, {.sweeps = 0}), refusesWith("sweeps"));
}

}  // namespace
}  // namespace langevin::test
