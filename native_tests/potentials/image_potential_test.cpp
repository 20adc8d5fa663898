#include "langevin/potentials/image_potential.hpp"

#include "langevin/potentials/observation.hpp"
#include "support/plain_posterior.hpp"
#include "support/some_problems.hpp"

namespace langevin::test {
namespace {

/// Calls `check(potential, plain, x)` for random models, on shapes from one pixel up.
template <class Check>
void forAnyPosterior(Check check) {
  Inputs inputs(3);
  for (const std::size_t width : {1, 2, 3, 5, 16, 21, 37}) {
    for (const std::size_t height : {1, 1, 2, 2, 3, 3, 4, 11}) {
      SCOPED_TRACE(std::to_string(width) + " × " + std::to_string(height));
      const std::vector<float> y = inputs.floats(width * height, 0, 1);
      const detail::PictureView observed{{width, height}, y};
      const ImageModel model = inputs.model();
      detail::ImagePotential potential(observed, model);
      std::vector<float> x = inputs.floats(y.size(), 0, 1);
      check(potential, PlainPosterior(observed, model), x);
    }
  }
  forEveryOperator(6, 5, [&](const SomeProblem& problem, Inputs&) {
    detail::ImagePotential potential(problem.observed, problem.model);
    std::vector<float> x = inputs.floats(potential.takeStart().size(), 0.3, 0.6);
    check(potential, PlainPosterior(problem.observed, problem.model), x);
  });
}

TEST(ImagePotential, SubgradientIsTheSlopeOfThePlainFormula) {
  forAnyPosterior([](auto& potential, const PlainPosterior& plain, std::vector<float>& x) {
    std::vector<float> slopes(x.size());
    potential.subgradient(batchOf(x), batchOf(slopes));
    for (std::size_t i = 0; i < x.size(); i += 1 + x.size() / 40) {
      std::vector<double> moved(x.begin(), x.end());
      moved[i] += 1e-6;
      const double above = plain.value(moved);
      moved[i] -= 2e-6;
      EXPECT_NEAR(slopes[i], (above - plain.value(moved)) / 2e-6, 1e-3) << "pixel " << i;
    }
  });
}

TEST(ImagePotential, ChangeIsThatOfThePlainFormula) {
  forAnyPosterior([](auto& potential, const PlainPosterior& plain, std::vector<float>& x) {
    std::vector<float> to = Inputs(4).floats(x.size(), -0.01, 0.01);
    for (std::size_t i = 0; i < x.size(); ++i) to[i] += x[i];
    std::vector<double> change(1);
    potential.addChange(batchOf(x), batchOf(to), change);
    EXPECT_NEAR(change[0], plain.value({to.begin(), to.end()}) - plain.value({x.begin(), x.end()}),
                1e-4);
  });
}

TEST(ImagePotential, TotalVariationDoesNotPullOnAFlatPicture) {
  std::vector<float> flat(35, 0.5F);
  for (const TotalVariation tv : {TotalVariation::Anisotropic, TotalVariation::Isotropic}) {
    std::vector<float> slopes(flat.size(), 1);
    detail::ImagePotential({{7, 5}, flat}, {.tv = tv}).subgradient(batchOf(flat), batchOf(slopes));
    EXPECT_THAT(slopes, testing::Each(0));
  }
}

TEST(Observation, IsTheBlurredPicturePlusTheModelsNoise) {
  constexpr int side = 100;
  const std::vector<float> pixels = Inputs(5).floats(std::size_t{side} * side, 0, 1);
  const detail::PictureView original{{side, side}, pixels};
  const ImageModel model{.noise = 0.02, .blur = Blur{}};
  const Plane blurred = plainly(model, {original.shape, pixels.data()});

  std::vector<double> squares;
  for (const float value : detail::observe(original, model, 1).pixels)
    squares.push_back(std::pow(value - blurred.values[squares.size()], 2));
  EXPECT_TRUE(agrees(Estimate(squares), 0.02 * 0.02));
}

}  // namespace
}  // namespace langevin::test
