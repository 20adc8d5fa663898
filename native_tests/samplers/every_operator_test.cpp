#include "langevin/image.hpp"
#include "langevin/samplers/registry.hpp"
#include "langevin/statistics/picture_error.hpp"
#include "support/helpers.hpp"
#include "support/references.hpp"

namespace langevin::test {
namespace {

class LangevinSchemes : public testing::TestWithParam<ImageCase> {};

/// The runs are short, so this tells only a scheme that is right from one that ignores the operator
/// or the prior.
TEST_P(LangevinSchemes, ComeNearTheMeanAsTheStepShrinks) {
  const ImageCase& law = GetParam();
  const double tau = law.model.noise < 0.05 ? 1e-4 : 2e-4;
  detail::Schemes::forEach([&]<class Scheme>() {
    if (Scheme::settings().empty()) return;
    const std::string name(Scheme::info.name);
    const bool hasMomentum = name == "hmc" || name == "kinetic";
    const bool isAdjusted = name == "metropolis" || name == "pmala";
    detail::PictureRun run(law.observed, law.model,
                           {name, hasMomentum  ? 0.003
                                  : isAdjusted ? 2e-5
                                               : tau},
                           {.burnIn = 500});
    run.advance(isAdjusted ? 8000 : 2500);
    const double squares = detail::summedSquaredError(
        run.mean().pixels, std::vector<float>(law.mean.begin(), law.mean.end()));
    EXPECT_LT(squares, 0.25 * std::accumulate(law.variance.begin(), law.variance.end(), 0.0))
        << name;
  });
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
