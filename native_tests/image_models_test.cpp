#include "langevin/belief_propagation.hpp"
#include "langevin/estimates/mode_search.hpp"
#include "langevin/image.hpp"
#include "support/plain_posterior.hpp"
#include "support/quadrature.hpp"
#include "support/some_problems.hpp"

namespace langevin::test {
namespace {

constexpr ImageLoss absoluteError = ImageLoss::Absolute;

/// Two pixels, of which one lies above 1.
const Picture twoPixels{{0.85F, 1.1F}};

GridLaw lawOfTwoPixels(const ImageModel& model) {
  const PlainPosterior plain({{2, 1}, {twoPixels.data(), 2}}, model);
  const double low = model.lower.value_or(-1.5);
  const double high = model.upper.value_or(3.5);
  return {[&](double a, double b) { return plain.value({a, b}); }, {low, low}, {high, high}};
}

void expectLawOfTwoPixels(const ImageModel& model, const Sampler& sampler, std::int64_t iterations,
                          double bias = 0) {
  SCOPED_TRACE(sampler.scheme);
  ImageRun run(twoPixels, model, sampler, {.burnIn = 600});
  run.advance(600);
  bool isInside = true;
  const auto draw = [&] {
    run.advance(5);
    const Point point{run.state(0, 0), run.state(0, 1)};
    for (const double x : point)
      isInside = isInside && x >= model.lower.value_or(x) && x <= model.upper.value_or(x);
    return point;
  };
  expectGridLaw(draw, iterations / 5, lawOfTwoPixels(model), bias);
  // These two only pull a chain back towards the domain.
  EXPECT_TRUE(isInside || sampler.scheme == "myula" || sampler.scheme == "skrock");
}

TEST(AbsoluteLoss, HasItsPosteriorUnderEverySchemeThatTakesIt) {
  const ImageModel model{.noise = 0.1, .weight = 4, .loss = absoluteError};
  for (const Sampler& sampler : {Sampler{"auto"}, {"gibbs"}, {"metropolis", 0.005}, {"hmc", 0.03}})
    expectLawOfTwoPixels(model, sampler, 200'000);
  expectLawOfTwoPixels(model, {"explicit", 2e-4}, 2'000'000, 0.02);
}

TEST(AbsoluteLoss, HasItsPosteriorWithARidgeAMaskOrABlur) {
  ImageModel model{.noise = 0.1, .weight = 4, .ridge = 30, .loss = absoluteError};
  expectLawOfTwoPixels(model, {"auto"}, 100'000);
  model.blur = Blur{3, 0.6};
  expectLawOfTwoPixels(model, {"auto"}, 100'000);
  expectLawOfTwoPixels({.noise = 0.1,
                        .weight = 8,
                        .operators = {MaskOperator{Picture{{0, 1}}}},
                        .loss = absoluteError},
                       {"auto"}, 200'000);
}

TEST(PoissonLoss, HasItsPosteriorUnderEverySchemeThatTakesIt) {
  ImageModel model{.noise = 0.2, .weight = 4, .loss = ImageLoss::Poisson, .lower = 0, .upper = 4};
  for (const Sampler& sampler : {Sampler{"auto"}, {"gibbs"}, {"metropolis", 0.03}, {"hmc", 0.05}})
    expectLawOfTwoPixels(model, sampler, 150'000);
  model.blur = Blur{3, 0.6};
  model.ridge = 2;
  expectLawOfTwoPixels(model, {"auto"}, 150'000);
}

TEST(PoissonLoss, GivesAPixelAloneItsGammaLaw) {
  // Under a flat prior, x/noise is Gamma(counts + 1).
  const Picture counts{{0, 3, 400}};
  ImageRun run(counts, {.noise = 1, .weight = 0, .loss = ImageLoss::Poisson}, {"auto"},
               {.burnIn = 100});
  run.advance(100'000);
  for (std::size_t i = 0; i < 3; ++i) {
    EXPECT_NEAR(run.mean()(0, i) / (counts(0, i) + 1), 1, 0.03);
    EXPECT_NEAR(run.variance()(0, i) / (counts(0, i) + 1), 1, 0.1);
  }
}

TEST(PoissonLoss, RefusesNegativeCountsByName) {
  ImageModel model{.loss = ImageLoss::Poisson};
  const Picture negative{{0.5F, -0.1F}};
  EXPECT_THAT([&] { ImageRun(negative, model); },
              refusesWith("observed.pixels[1] must be 0 or more"));
  model.operators = {MaskOperator{Picture{{1, 0}}}};
  EXPECT_NO_THROW(ImageRun(negative, model).advance(10));
  model.operators = {KernelOperator{Picture{{-0.1F, 1, 0}}}};
  EXPECT_THAT([&] { ImageRun(twoPixels, model); },
              refusesWith("model.operators must be free of negative"));
  EXPECT_THAT([&] { ImageRun(twoPixels, {.loss = ImageLoss::Poisson, .upper = -1}); },
              refusesWith("model.upper"));
}

TEST(LogPrior, HasItsPosteriorUnderEverySchemeThatTakesIt) {
  ImageModel model{
      .noise = 0.1, .weight = 20, .prior = ImagePrior::Log, .lower = 0.2, .upper = 1.8};
  for (const Sampler& sampler : {Sampler{"auto"}, {"metropolis", 0.003}, {"hmc", 0.02}})
    expectLawOfTwoPixels(model, sampler, 150'000);
  model.blur = Blur{3, 0.6};
  expectLawOfTwoPixels(model, {"auto"}, 150'000);
}

TEST(MostProbable, HasNoLowerNeighbourUnderTheLogPriorsOrThePoissonLoss) {
  Inputs inputs(4);
  for (const ImagePrior prior : {ImagePrior::Log, ImagePrior::SecondOrder}) {
    for (const ImageLoss loss : {ImageLoss::Squared, ImageLoss::Poisson}) {
      const Picture observed = inputs.picture(7, 6);
      const ImageModel model{.noise = 0.1, .weight = 15, .loss = loss, .prior = prior};
      const PlainPosterior plain({{7, 6}, {observed.data(), observed.size()}}, model);
      const std::vector<float> found = pixelsOf(mostProbable(observed, model));
      const PlainPosterior::Values mode(found.begin(), found.end());
      for (std::size_t i = 0; i < 2 * mode.size(); ++i) {
        PlainPosterior::Values other = mode;
        other[i / 2] = std::max(other[i / 2] + (i % 2 == 0 ? 0.003 : -0.003), 0.0);
        EXPECT_GT(plain.value(other), plain.value(mode) - 1e-3) << i;
      }
    }
  }
}

TEST(Bounds, HaveTheirPosteriorUnderEveryScheme) {
  const ImageModel model{.noise = 0.15, .weight = 4, .lower = 0.7, .upper = 1};
  for (const Sampler& sampler : {Sampler{"auto"},
                                 {"gibbs"},
                                 {"overrelaxed"},
                                 {"metropolis", 0.003},
                                 {"pmala", 0.003},
                                 {"hmc", 0.05}})
    expectLawOfTwoPixels(model, sampler, 100'000);
  for (const char* scheme : {"explicit", "grad-sub", "prox-sub", "primal-dual"})
    expectLawOfTwoPixels(model, {scheme, 1e-4}, 500'000, 0.03);
  expectLawOfTwoPixels(model, {"kinetic", 0.005}, 500'000, 0.03);
  // At a bound, the bias of these falls only as the root of the step.
  for (const char* scheme : {"implicit", "myula"})
    expectLawOfTwoPixels(model, {scheme, 2e-5}, 2'000'000, 0.15);
}

TEST(Bounds, HaveTheirPosteriorUnderAnOperatorAndEitherLoss) {
  for (const ImageLoss loss : {ImageLoss::Squared, absoluteError}) {
    ImageModel model{.noise = 0.1, .weight = 4, .loss = loss, .upper = 1};
    expectLawOfTwoPixels(model, {"auto"}, 200'000);
    model.blur = Blur{3, 0.6};
    expectLawOfTwoPixels(model, {"auto"}, 150'000);
    model = {.noise = 0.1, .weight = 4, .loss = loss, .lower = 0.6, .upper = 1};
    model.operators = {KernelOperator{Picture{{0.1F, 0.7F, 0.3F}}}};
    expectLawOfTwoPixels(model, {"auto"}, 150'000);
  }
}

TEST(Bounds, LeaveAPixelThatIsPressedAgainstThemItsVariance) {
  // 50 times the noise below the bound, x is nearly exponential with the mean noise/50.
  ImageRun run(Picture({20, 20}, -0.5F), {.noise = 0.01, .weight = 0, .lower = 0}, {"auto"},
               {.burnIn = 500});
  run.advance(500 + 20'000);
  const std::vector<float> means = pixelsOf(run.mean());
  const std::vector<float> variances = pixelsOf(run.variance());
  EXPECT_NEAR(Estimate({means.begin(), means.end()}).mean / 2e-4, 1, 0.02);
  EXPECT_NEAR(Estimate({variances.begin(), variances.end()}).mean / 4e-8, 1, 0.05);
  EXPECT_THAT(run.notes(), testing::Contains(isNote(NoteKind::Misfit, "100% of the observed")));
}

TEST(Bounds, LetAFlatPictureSinkOntoThem) {
  // The prior makes it one value, whose law is N(−0.05, 0.01²) above 0, with the mean 0.00187.
  ImageRun run(Picture({10, 10}, -0.05F), {.noise = 0.1, .weight = 1e5, .lower = 0}, {"auto"},
               {.burnIn = 200});
  run.advance(200 + 20'000);
  EXPECT_NEAR(run.mean()(5, 5) / 0.00187, 1, 0.1);
}

TEST(Bounds, TellOutliersFromAPictureOnAnotherScale) {
  const auto notesWithATenthAt = [](float value) {
    Picture observed({10, 10}, 0.5F);
    std::fill_n(observed.data(), 10, value);
    return ImageRun(observed, {.loss = absoluteError, .lower = 0, .upper = 1}).notes();
  };
  EXPECT_THAT(notesWithATenthAt(3), testing::IsEmpty());
  EXPECT_THAT(notesWithATenthAt(200), testing::ElementsAre(isNote(NoteKind::Misfit, "10% of")));
}

TEST(Bounds, AreNotContradictedByTheZerosOfAnEarlierMask) {
  ImageModel model{.noise = 0.01, .lower = 0.5};
  model.operators = {MaskOperator{Picture{{1, 0}, {0, 0}}}, DownsampleOperator{2}};
  EXPECT_THAT(ImageRun(Picture({1, 1}, 0.2F), model).notes(), testing::IsEmpty());
}

TEST(AbsoluteLoss, WarnsOfAStepBeforeItWidensTheIntervalsByAFifth) {
  const Picture observed = Inputs(3).picture(12, 12);
  for (const auto& [noise, weight] : {std::pair{0.07, 10.0}, {0.2, 30.0}, {0.02, 2.0}}) {
    const ImageModel model{.noise = noise, .weight = weight, .loss = absoluteError};
    const auto spreadUnder = [&](const Sampler& sampler) {
      ImageRun run(observed, model, sampler, {.burnIn = 3000});
      run.advance(3000 + 15'000);
      const std::vector<float> variances = pixelsOf(run.variance());
      return std::sqrt(Estimate({variances.begin(), variances.end()}).mean);
    };
    for (const char* scheme : {"explicit", "kinetic"}) {
      const auto isWarned = testing::Matches(testing::Contains(isNote(NoteKind::Step)));
      Sampler longest{scheme, 1};
      while (isWarned(ImageRun(observed, model, longest).notes())) *longest.step *= 0.9;
      EXPECT_THAT(spreadUnder(longest) / spreadUnder({"auto"}),
                  testing::AllOf(testing::Gt(0.95), testing::Lt(1.2)))
          << scheme << ", " << weight;
    }
  }
}

TEST(MostProbable, HasNoLowerNeighbourUnderTheAbsoluteLossOrBounds) {
  forEveryOperator(6 / (shortening > 1 ? 3 : 1), 4, [](SomeProblem problem, Inputs& inputs) {
    const std::size_t variant = inputs.from(1, 3);
    if (variant != 1) problem.model.loss = absoluteError;
    if (variant != 2) std::tie(problem.model.lower, problem.model.upper) = std::pair(0.375, 0.5);
    const PlainPosterior plain(problem.observed, problem.model);
    const std::vector<float> planes =
        detail::PictureView(detail::finish(detail::PictureMode(problem.observed, problem.model)))
            .planes();
    const auto inside = [&](double x) { return variant == 2 ? x : std::clamp(x, 0.375, 0.5); };
    const PlainPosterior::Values mode(planes.begin(), planes.end());
    for (const double x : mode) ASSERT_EQ(x, inside(x));
    for (int trial = 0; trial < 30; ++trial) {
      PlainPosterior::Values other = mode;
      const double move = inputs.between(-0.01, 0.01);
      const std::size_t first = inputs.from(0, mode.size() - 1);
      for (std::size_t i = first, last = inputs.from(first, mode.size() - 1); i <= last; ++i)
        other[i] = inside(other[i] + move);
      EXPECT_GT(plain.value(other), plain.value(mode) - 3e-3) << "variant " << variant;
    }
  });
}

/// Under the absolute loss, a square of side s vanishes whole if weight · 4s > s²/noise, and is
/// otherwise kept whole (Chan and Esedoğlu, 2005).
TEST(MostProbable, UnderTheAbsoluteLossKeepsOrRemovesASquareByItsSize) {
  Picture large({16, 16}, 0.2F);
  for (std::size_t i = 0; i < 36; ++i) large(8 + i / 6, 8 + i % 6) = 0.9F;
  Picture both = large;
  for (std::size_t i = 0; i < 4; ++i) both(2 + i / 2, 2 + i % 2) = 0.9F;
  EXPECT_THAT(pixelsOf(mostProbable(both, {.noise = 0.1, .weight = 10, .loss = absoluteError})),
              testing::Pointwise(testing::FloatNear(1e-3F), pixelsOf(large)));
}

TEST(LikeliestWeight, SolvesItsEquationUnderTheAbsoluteLossAndBounds) {
  Picture observed = Inputs(6).picture(16, 16);
  for (std::size_t i = 0; i < observed.size(); ++i)
    observed.data()[i] = 0.2F * observed.data()[i] + (i % 16 < 8 ? 0 : 0.7F);
  ImageModel model{.noise = 0.04, .loss = absoluteError, .lower = 0.05};
  model.weight = estimateWeight(observed, model);
  const PlainPosterior plain({{16, 16}, {observed.data(), observed.size()}}, model);
  ImageRun run(observed, model, {"hmc", 0.001});
  run.advance(300);
  double mean = 0;
  for (int reading = 0; reading < 500; ++reading) {
    run.advance(5);
    const std::vector<float> x = pixelsOf(run.state());
    mean += model.weight * plain.totalVariation({x.begin(), x.end()}) / 500;
  }
  EXPECT_NEAR(mean / 255, 1, 0.02);
}

TEST(ImageModels, AreRefusedByNameWhereAMethodLacksTheStructure) {
  const ImageModel robust{.loss = absoluteError};
  const ImageModel blurred{.blur = Blur{}, .loss = absoluteError};
  for (const char* scheme :
       {"implicit", "myula", "pmala", "skrock", "grad-sub", "prox-sub", "primal-dual"}) {
    EXPECT_THAT(
        [&] {
          ImageRun(twoPixels, robust, {scheme, 1e-4});
        },
        refusesWith("The absolute loss has no smooth part"));
  }
  EXPECT_THAT([&] { ImageRun(twoPixels, robust, {"overrelaxed"}); }, refusesWith("not quadratic"));
  EXPECT_THAT([&] { ImageRun(twoPixels, blurred, {"gibbs"}); },
              refusesWith("a blur with the absolute loss"));
  const ImageModel scanned{.operators = {FourierOperator{Picture{{1, 0}}}}, .loss = absoluteError};
  EXPECT_THAT([&] { estimateWeight(twoPixels, scanned); }, refusesWith("model.loss"));
  EXPECT_THAT([&] { beliefPropagation(twoPixels, robust); }, refusesWith("model.loss"));
  EXPECT_THAT([&] { beliefPropagation(twoPixels, {.upper = 1}); }, refusesWith("model.upper"));
}

TEST(ImageModels, WarnOfALongStepAndOfABurnInThatEndsWithinTheTuning) {
  EXPECT_THAT(ImageRun(twoPixels, {.loss = absoluteError}, {"explicit", 1e-3}).notes(),
              testing::ElementsAre(isNote(NoteKind::Theory, "the absolute loss"),
                                   isNote(NoteKind::Step, "long for this target")));
  const auto notesWith = [](std::int64_t burnIn) {
    const ImageModel model{.operators = {FourierOperator{Picture{{1, 1}}}}, .loss = absoluteError};
    return notesAfter(ImageRun(twoPixels, model, {"auto"}, {.burnIn = burnIn}), 2000);
  };
  EXPECT_THAT(notesWith(100), testing::ElementsAre(isNote(NoteKind::Tuning, "Make burnIn")));
  EXPECT_THAT(notesWith(300), testing::IsEmpty());
}

}  // namespace
}  // namespace langevin::test
