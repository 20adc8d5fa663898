#include "langevin/image.hpp"
#include "langevin/runs/registry.hpp"
#include "langevin/statistics/picture_error.hpp"
#include "support/helpers.hpp"
#include "support/plain_posterior.hpp"
#include "support/references.hpp"

namespace langevin::test {
namespace {

/// What a short run gives.
struct Averages {
  /// The squared error of the mean, as a share of the posterior's variance.
  double errorOfMean = 0;
  /// It mixes fast and falls as the weight rises, so it tells a wrong prior sooner than the mean.
  double totalVariation = 0;
};

Averages averagesOf(const ImageCase& law, const ImageModel& model, const Sampler& sampler) {
  constexpr std::int64_t burnIn = 1000;
  constexpr int readings = 100;
  const PlainPosterior plain(law.observed, model);
  detail::PictureRun run(law.observed, model, sampler, {.burnIn = burnIn});
  run.advance(burnIn);
  Averages averages;
  for (int reading = 0; reading < readings; ++reading) {
    run.advance(sampler.scheme == "hmc" ? 20 : 80);
    const std::vector<float> x = detail::PictureView(run.state()).planes();
    averages.totalVariation += plain.totalVariation({x.begin(), x.end()}) / readings;
  }
  averages.errorOfMean =
      detail::summedSquaredError(run.mean().pixels,
                                 std::vector<float>(law.mean.begin(), law.mean.end())) /
      std::accumulate(law.variance.begin(), law.variance.end(), 0.0);
  return averages;
}

/// The schemes for pictures that take a step, with a small one.
std::vector<Sampler> steppingSamplers() {
  std::vector<Sampler> samplers;
  detail::Schemes::forEach([&]<class Scheme>() {
    const std::string name(Scheme::info.name);
    // These three are for few dimensions, and have tests of their own.
    const bool isLeftOut = name == "random-walk" || name == "nuts" || name == "tempering";
    if (Scheme::settings().empty() || !detail::Samples<Scheme, detail::ImagePotential> || isLeftOut)
      return;
    const bool hasMomentum = name == "hmc" || name == "kinetic";
    const bool isAdjusted = name == "metropolis" || name == "pmala";
    samplers.push_back({name, hasMomentum ? 0.003 : isAdjusted ? 2e-5 : 4e-5});
  });
  return samplers;
}

class LangevinSchemes : public testing::TestWithParam<ImageCase> {
 protected:
  [[nodiscard]] testing::AssertionResult comesNear(const Sampler& sampler,
                                                   double weightFactor = 1) const {
    ImageModel model = GetParam().model;
    model.weight *= weightFactor;
    const Averages found = averagesOf(GetParam(), model, sampler);
    const double ratio = found.totalVariation / exact_.totalVariation;
    return testing::AssertionResult(found.errorOfMean < 0.2 && std::abs(ratio - 1) < 0.05)
           << sampler.scheme << ": the error of the mean is " << found.errorOfMean
           << ", and the ratio of the total variations " << ratio;
  }

 private:
  /// Other tests hold "auto" to the references.
  Averages exact_ = averagesOf(GetParam(), GetParam().model, {"auto"});
};

TEST_P(LangevinSchemes, ComeNearThePosteriorAsTheStepShrinks) {
  for (const Sampler& sampler : steppingSamplers()) EXPECT_TRUE(comesNear(sampler));
}

TEST_P(LangevinSchemes, MissItIfFrozenOrMisweightedAsTheStepShrinks) {
  EXPECT_FALSE(comesNear({"explicit", 1e-20}));
  for (const Sampler& sampler : steppingSamplers()) EXPECT_FALSE(comesNear(sampler, 1.5));
}

INSTANTIATE_TEST_SUITE_P(Inverse, LangevinSchemes, testing::ValuesIn(inverseCases()), caseName);

TEST(ColourImageRun, KeepsItsChannelsApartAndHasTheUnknownShape) {
  const ColourPicture observed{{{0.1F, 0.5F, 0.9F}, {0.1F, 0.5F, 0.9F}}};
  const ImageModel model{.noise = 0.001, .weight = 1000, .operators = {DownsampleOperator{3}}};
  ColourImageRun run(observed, model, {"auto"}, {.quantiles = {0.05}});
  run.advance(100);
  for (const ColourPicture& result :
       {run.mean(), run.state(), run.quantile(1 - 0.95), mostProbable(observed, model)}) {
    ASSERT_THAT(result.shape(), testing::ElementsAre(3, 6, 3));
    for (int channel = 0; channel < 3; ++channel)
      EXPECT_NEAR(result(2, 4, channel), observed(0, 0, channel), 0.01);
  }
  EXPECT_THAT([&] { return run.quantile(0.5); }, refusesWith("quantiles (0.05)"));
  EXPECT_THAT([&] { ColourImageRun(observed, {}, {"auto"}, {.quantiles = {1}}); },
              refusesWith("quantiles[0]"));
  EXPECT_THAT(
      [] {
        ColourImageRun(ColourPicture({2, 2, 4}, 0.5F), {});
      },
      refusesWith("observed.channels"));
}

}  // namespace
}  // namespace langevin::test
