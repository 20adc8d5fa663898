#include "langevin/image.hpp"
#include "support/plain_posterior.hpp"
#include "support/some_problems.hpp"

namespace langevin::test {
namespace {

/// The virial identity: under exp(−U), U's derivative along x − c has the mean 1 for each value. It
/// holds for every model, so it checks the edges of every shape against the plain definition.
void expectVirialIdentity(detail::PictureView observed, const ImageModel& model,
                          const Sampler& sampler) {
  const PlainPosterior plain(observed, model);
  detail::PictureRun run(observed, model, sampler, {});
  run.advance(2000);
  const std::vector<float> c = detail::PictureView(run.mean()).planes();
  constexpr int readings = 1200;
  double mean = 0;
  for (int reading = 0; reading < readings; ++reading) {
    run.advance(20);
    const auto stretched = [&, x = detail::PictureView(run.state()).planes()](double factor) {
      std::vector<double> point(x.size());
      for (std::size_t i = 0; i < x.size(); ++i) point[i] = c[i] + factor * (x[i] - c[i]);
      return plain.value(point);
    };
    mean += (stretched(1 + 1e-6) - stretched(1 - 1e-6)) / 2e-6 / readings;
  }
  EXPECT_NEAR(mean, static_cast<double>(c.size()), virialTolerance(c.size(), readings));
}

void expectVirialIdentity(const std::string& scheme) {
  Inputs inputs(12);
  for (int trial = 0; trial < 40 / shortening; ++trial) {
    SCOPED_TRACE(trial);
    const detail::Shape shape{inputs.from(1, 11), inputs.from(1, 3)};
    ImageModel model = inputs.model();
    model.ridge += 20;
    if (model.blur) model.blur->size = std::min<std::int64_t>(model.blur->size, 5);
    if (!model.blur && inputs.coin()) model.operators = {MaskOperator{someMarks(shape, inputs)}};
    const std::size_t channels = !model.blur && inputs.coin() ? 3 : 1;
    std::vector<float> y = inputs.floats(channels * shape.pixels(), 0, 1);
    if (!model.operators.empty()) model.ridge = 0;
    expectVirialIdentity({shape, y}, model, {scheme});
  }
}

TEST(Auto, KeepsThePosteriorUnderEveryOperator) {
  forEveryOperator(shortening > 1 ? 2 : 6, 4, [](const SomeProblem& problem, Inputs&) {
    expectVirialIdentity(problem.observed, problem.model, {"auto"});
  });
}

TEST(Gibbs, KeepsThePosteriorOfAnyModelAndShape) { expectVirialIdentity("gibbs"); }

TEST(Overrelaxed, KeepsThePosteriorOfAnyModelAndShape) { expectVirialIdentity("overrelaxed"); }

TEST(Overrelaxed, ReflectsAGaussianPixelAboutItsMean) {
  const Picture observed = Inputs(1).picture(7, 3);
  ImageRun run(observed, {.weight = 0}, {"overrelaxed"});
  run.advance(1);
  const Picture before = run.state();
  run.advance(1);
  const Picture after = run.state();
  for (std::size_t i = 0; i < observed.size(); ++i)
    EXPECT_NEAR(before.data()[i] + after.data()[i], 2 * observed.data()[i], 1e-6);
}

TEST(Gibbs, ReportsTheShareOfPixelsThatMovedAndTakesNoStep) {
  const Picture observed = Inputs(1).picture(30, 20);
  ImageRun run(observed, {}, {.scheme = "gibbs"});
  run.advance(1);
  double moved = 0;
  const Picture state = run.state();
  for (std::size_t i = 0; i < 600; ++i) moved += state.data()[i] != observed.data()[i] ? 1 : 0;
  EXPECT_EQ(run.acceptance(), moved / 600);
  EXPECT_EQ(run.state(3, 29), state(3, 29));
  EXPECT_THAT([&] { ImageRun(observed, {}, {"gibbs", 0.1}); }, refusesWith("sampler.step"));
}

}  // namespace
}  // namespace langevin::test
