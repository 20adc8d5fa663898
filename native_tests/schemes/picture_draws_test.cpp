#include "langevin/moves/picture_draws.hpp"

#include "langevin/image.hpp"
#include "support/helpers.hpp"

namespace langevin::test {
namespace {

/// The data fix the mean of two pixels in colour. So their difference t has the prior's law in
/// three dimensions, whose chance of |t| < 0.2 is given.
void expectLawOfDifference(ImageModel model, double chance) {
  model.noise = 1e-4;
  model.operators = {MatrixOperator{{2, 1}, {1, 1}, {0, 0}, {0, 1}, {0.5, 0.5}}};
  const ColourPicture observed({1, 1, 3}, 0.5F);
  ASSERT_TRUE(detail::PictureDraws::appliesTo({{{1, 1}, {observed.data(), 3}}, model}));
  ColourImageRun run(observed, model);
  std::vector<double> areNear;
  std::vector<double> squaredResiduals;
  for (std::int64_t draw = 0; draw < 3000 / shortening; ++draw) {
    run.advance(12);
    const std::vector<float> x = pixelsOf(run.state());
    areNear.push_back(std::hypot(x[0] - x[3], x[1] - x[4], x[2] - x[5]) < 0.2 ? 1 : 0);
    squaredResiduals.push_back(std::pow(((double{x[0]} + x[3]) / 2 - 0.5) / model.noise, 2));
  }
  EXPECT_TRUE(agrees(Estimate(areNear), chance));
  EXPECT_TRUE(agrees(Estimate(squaredResiduals), 1));
}

TEST(PictureDraws, GiveWhatTheDataLeaveOpenItsLaplaceLaw) {
  // weight · |t| is Gamma(3).
  expectLawOfDifference({.weight = 15}, 1 - 8.5 * std::exp(-3));
}

TEST(PictureDraws, GiveWhatTheDataLeaveOpenItsLogLaw) {
  // With α = 6, u = weight · |t|/6 has the density u²/(1 + u)⁶, whose median is 1.
  expectLawOfDifference({.weight = 30, .tv = TotalVariation::Isotropic, .prior = ImagePrior::Log},
                        0.5);
}

}  // namespace
}  // namespace langevin::test
