#include "langevin/estimates/mode_search.hpp"
#include "langevin/estimates/picture_weight.hpp"
#include "langevin/moves/picture_draws.hpp"
#include "langevin/potentials/observation.hpp"
#include "langevin/progress.hpp"
#include "langevin/runs/picture_run.hpp"
#include "support/helpers.hpp"
#include "support/plain_posterior.hpp"
#include "support/references.hpp"

namespace langevin::test {
namespace {

/// Whether "auto" satisfies E⟨x − c, ∇U(x)⟩ = n, which holds for any c. It is checked for all
/// values together, and so tells a slightly wrong U from the right one. With the bound 0, c must be
/// 0.
testing::AssertionResult hasVirialOf(const ImageModel& sampled, const ImageModel& judged,
                                     detail::Shape shape, std::size_t channels) {
  const std::vector<float> original = Inputs(5).floats(channels * shape.pixels(), 0.2, 0.5);
  const detail::FlatPicture observed = detail::observe({shape, original}, sampled, 1);
  const PlainPosterior plain(observed, judged);
  detail::PictureRun run(observed, sampled, {"auto"}, {.burnIn = 200});
  run.advance(1000);
  std::vector<float> centre = detail::PictureView(run.mean()).planes();
  if (sampled.lower || sampled.loss == ImageLoss::Poisson) centre.assign(centre.size(), 0);

  std::vector<double> batches(40);
  constexpr int perBatch = 200;
  for (double& batch : batches) {
    for (int draw = 0; draw < perBatch; ++draw) {
      run.advance(3);
      const std::vector<float> state = detail::PictureView(run.state()).planes();
      PlainPosterior::Values x(state.begin(), state.end());
      const double before = plain.value(x);
      for (std::size_t i = 0; i < x.size(); ++i) x[i] += 1e-7 * (x[i] - centre[i]);
      batch += (plain.value(x) - before) / 1e-7 / static_cast<double>(x.size() * perBatch);
    }
  }
  return agrees(Estimate(batches), 1);
}

void expectVirial(const ImageModel& model, std::size_t channels = 1, detail::Shape shape = {7, 6}) {
  EXPECT_TRUE(hasVirialOf(model, model, shape, channels));
  ImageModel other = model;
  other.weight *= 1.5;
  EXPECT_FALSE(hasVirialOf(model, other, shape, channels));
}

TEST(FilterSweeps, KeepThePosteriorUnderEachLogPrior) {
  for (const std::size_t channels : {1, 3}) {
    expectVirial({.weight = 40, .prior = ImagePrior::Log}, channels);
    expectVirial({.weight = 40, .tv = TotalVariation::Isotropic, .prior = ImagePrior::Log},
                 channels);
    // Under a larger weight most terms lie in the tail, where the virial hardly depends on it.
    expectVirial({.weight = 10, .prior = ImagePrior::SecondOrder}, channels);
  }
}

TEST(FilterSweeps, KeepThePosteriorUnderOperatorsAndLosses) {
  const RadonOperator scan{{7, 6}, {0, 30, 70, 120, 150}};
  expectVirial({.weight = 30, .blur = Blur{3, 0.7}, .prior = ImagePrior::SecondOrder});
  expectVirial({.noise = 0.2, .weight = 20, .operators = {scan}}, 3);
  expectVirial({.noise = 0.5, .weight = 20, .operators = {scan}, .lower = 0});
  expectVirial({.weight = 10, .operators = {scan}, .loss = ImageLoss::Poisson});
  expectVirial({.weight = 20,
                .tv = TotalVariation::Isotropic,
                .blur = Blur{3, 1, Boundary::Open},
                .loss = ImageLoss::Absolute},
               3);
}

TEST(PictureDraws, KeepThePosteriorInColourWithARidgeAndUnderEachPrior) {
  for (const ImagePrior prior :
       {ImagePrior::TotalVariation, ImagePrior::Log, ImagePrior::SecondOrder}) {
    const ImageModel model{
        .noise = 2e-4, .weight = 20, .blur = Blur{5, 2}, .ridge = 20, .prior = prior};
    const std::vector<float> any(36);
    ASSERT_TRUE(detail::PictureDraws::appliesTo({{{4, 3}, any}, model}));
    EXPECT_TRUE(hasVirialOf(model, model, {4, 3}, 3));
  }
}

class LowNoise : public testing::TestWithParam<ImageCase> {};

TEST_P(LowNoise, HasItsMeanAndVarianceAfterTwoHundredDraws) {
  const ImageCase& law = GetParam();
  detail::PictureRun run(law.observed, law.model, {"auto"}, {.burnIn = 10});
  run.advance(210);
  const std::vector<float> mean = run.mean().pixels;
  const std::vector<float> variance = run.variance().pixels;
  double squares = 0;
  double ratios = 0;
  for (std::size_t i = 0; i < mean.size(); ++i) {
    squares += std::pow(mean[i] - law.mean[i], 2) / law.variance[i] / 4096;
    ratios += variance[i] / law.variance[i] / 4096;
  }
  EXPECT_LT(std::sqrt(squares), 0.12);
  EXPECT_NEAR(ratios, 1, 0.03);
}

TEST_P(LowNoise, HasAWeightAndAMode) {
  const ImageCase& law = GetParam();
  ImageModel model = law.model;
  model.weight = detail::finish(detail::PictureWeight(law.observed, model, 1));
  const PlainPosterior plain(law.observed, model);
  detail::PictureRun run(law.observed, model, {"auto"}, {});
  run.advance(20);
  double prior = 0;
  for (int draw = 0; draw < 100; ++draw) {
    run.advance(1);
    const std::vector<float> x = run.state().pixels;
    prior += plain.prior({x.begin(), x.end()}) / 100;
  }
  EXPECT_NEAR(prior / 4095, 1, 0.01);

  // A short step from the mode towards the posterior mean must raise U.
  const std::vector<float> mode = detail::finish(detail::PictureMode(law.observed, model)).pixels;
  const PlainPosterior::Values x(mode.begin(), mode.end());
  PlainPosterior::Values nearer = x;
  for (std::size_t i = 0; i < x.size(); ++i) nearer[i] += 0.02 * (law.mean[i] - x[i]);
  EXPECT_LT(plain.value(x), plain.value(nearer));
  EXPECT_LT(plain.value(x), plain.value(law.mean));
}

INSTANTIATE_TEST_SUITE_P(Reference, LowNoise, testing::ValuesIn(imageCases("low_noise.json")),
                         caseName);

}  // namespace
}  // namespace langevin::test
