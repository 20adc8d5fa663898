#include <functional>

#include "langevin/belief_propagation.hpp"
#include "langevin/image.hpp"
#include "langevin/operators/patterns.hpp"
#include "langevin/potentials/observation.hpp"
#include "langevin/statistics/running_moments.hpp"
#include "langevin/support/pictures.hpp"
#include "support/helpers.hpp"

namespace langevin::test {
namespace {

Picture flatUnder(const ImageModel& model) {
  const std::vector<float> grey(1024, 0.5F);
  return detail::toPicture(detail::observe({{32, 32}, grey}, model, 2));
}

double meanOverPixels(const Picture& picture) {
  return Estimate({picture.data(), picture.data() + picture.size()}).mean;
}

TEST(SeveralChains, MergeIntoTheLawOfIndependentPixels) {
  // Without a prior each pixel is N(y, noise²).
  const ImageModel model{.noise = 0.1, .weight = 0};
  const Picture observed = flatUnder(model);
  ImageRun run(observed, model, {"gibbs"}, {.burnIn = 100, .quantiles = {0.95}, .chains = 4});
  run.advance(1100);
  const Picture mean = run.mean();
  const Picture error = run.monteCarloError();
  double squares = 0;
  double promised = 0;
  for (std::size_t i = 0; i < mean.size(); ++i) {
    squares += std::pow(mean.data()[i] - observed.data()[i], 2);
    promised += std::pow(error.data()[i], 2);
  }
  EXPECT_NEAR(squares / promised, 1, 0.2);
  // One chain alone would have four times this squared error.
  EXPECT_LT(std::sqrt(squares / 1024), 0.004);
  EXPECT_NEAR(meanOverPixels(run.variance()), 0.01, 1e-4);
  EXPECT_NEAR(meanOverPixels(run.quantile(0.95)) - meanOverPixels(observed), 0.1645, 0.002);
  EXPECT_NEAR(meanOverPixels(run.rhat()), 1.001, 0.001);
  EXPECT_THAT(run.notes(), testing::IsEmpty());
}

TEST(SeveralChains, StartApartAndLeaveTheFirstItsBits) {
  const Picture observed = flatUnder({});
  ImageRun alone(observed, {}, {"explicit", 1e-9});
  ImageRun three(observed, {}, {"explicit", 1e-9}, {.chains = 3});
  for (ImageRun* run : {&alone, &three}) run->advance(200);
  EXPECT_EQ(pixelsOf(alone.state()), pixelsOf(three.state()));
  EXPECT_GT(meanOverPixels(three.rhat()), 10);
  EXPECT_THAT([&] { return alone.rhat(); },
              testing::ThrowsMessage<std::logic_error>(testing::HasSubstr("two chains")));
  EXPECT_THAT([&] { ImageRun(observed, {}, {"auto"}, {.chains = 0}); }, refusesWith("chains"));
}

TEST(GivenStart, IsUsedAndChecked) {
  const Picture observed({2, 3}, 0.5F);
  const ImageModel model{.operators = {DownsampleOperator{2}}, .upper = 0.75};
  Picture start = Inputs(1).picture(6, 4);
  const ImageRun run(observed, model, {"auto"}, {.start = start});
  for (float& value : start.storage()) value = std::min(value, 0.75F);
  EXPECT_EQ(pixelsOf(run.state()), pixelsOf(start));
  EXPECT_THAT([&] { ImageRun(observed, model, {"auto"}, {.start = observed}); },
              refusesWith("start must be 6 × 4"));
  EXPECT_THAT(
      [&] {
        ImageRun(observed, model, {"auto"}, {.start = ColourPicture({4, 6, 3}, 0.0F)});
      },
      refusesWith("start.channels"));
}

TEST(PictureMixing, NeverTakesAShortRunForAPass) {
  for (const std::int64_t iterations : {1, 7, 99}) {
    EXPECT_THAT(notesAfter(ImageRun(flatUnder({}), {}), iterations),
                testing::ElementsAre(isNote(NoteKind::FewDraws, "too short to tell")));
  }
}

TEST(PictureMixing, FindsOneSlowHoleAmongFastPixels) {
  Picture keep({96, 96}, 1.0F);
  const auto notesOfRun = [&] {
    const ImageModel model{.noise = 0.01, .weight = 3, .operators = {MaskOperator{keep}}};
    const std::vector<float> grey(keep.size(), 0.5F);
    const Picture observed = detail::toPicture(detail::observe({{96, 96}, grey}, model, 2));
    return notesAfter(ImageRun(observed, model, {"explicit", 5e-5}, {.burnIn = 100}), 1100);
  };
  const auto doubtsMixing =
      testing::Contains(testing::AnyOf(isNote(NoteKind::Unmixed), isNote(NoteKind::FewDraws)));
  EXPECT_THAT(notesOfRun(), testing::Not(doubtsMixing));
  for (std::size_t i = 0; i < 25; ++i) keep(40 + i / 5, 40 + i % 5) = 0;
  EXPECT_THAT(notesOfRun(), doubtsMixing);
}

TEST(PictureMixing, FindsSlowRegionsBeneathFastPixels) {
  // Every pixel gets fresh noise in each sample, while the whole picture creeps upwards.
  const auto drawsWith = [](float creep) {
    Inputs inputs(2);
    detail::PictureBatches batches({32, 32}, 1024);
    detail::RunningMoments moments(1024);
    for (int sample = 0; sample < 4000; ++sample) {
      std::vector<float> x = inputs.floats(1024, -1, 1);
      for (float& value : x) value += creep * static_cast<float>(sample) / 4000;
      moments.add(x);
      if (batches.observe(x)) batches.endBatch(moments.mean());
    }
    return detail::merge({batches.summary(moments.mean(), moments.variance())}, {32, 32})
        .fewestDraws;
  };
  EXPECT_GT(drawsWith(0), 1000);
  EXPECT_LT(drawsWith(0.3F), 20);
}

TEST(PictureMixing, WarnsOfAScanAtLowNoiseThatHasToMoveSinglePixels) {
  const Picture keep =
      detail::toPicture(detail::frequenciesOf(detail::FrequencyPattern::Spokes, 0.3, {32, 32}));
  const ImageModel model{
      .noise = 0.002, .weight = 6, .operators = {FourierOperator{keep}}, .lower = -9};
  for (const std::int64_t chains : {1, 2}) {
    ImageRun run(flatUnder(model), model, {"auto"}, {.burnIn = 200, .chains = chains});
    EXPECT_THAT(notesAfter(std::move(run), 2000), testing::ElementsAre(isNote(NoteKind::Unmixed)));
  }
}

TEST(Progress, RisesToOneAndCanCancel) {
  const Picture observed = Inputs(2).picture(40, 40);
  const std::array<std::function<void(const Progress&)>, 3> calls{
      [&](const Progress& progress) { mostProbable(observed, {}, progress); },
      [&](const Progress& progress) { estimateWeight(observed, {}, 1, progress); },
      [&](const Progress& progress) { beliefPropagation(observed, {}, {.labels = 8}, progress); }};
  for (const auto& call : calls) {
    std::vector<double> shares;
    call([&](double share) {
      shares.push_back(share);
      return true;
    });
    ASSERT_GT(shares.size(), 2);
    EXPECT_TRUE(std::is_sorted(shares.begin(), shares.end()));
    EXPECT_EQ(shares.back(), 1);
    EXPECT_THROW(call([](double) { return false; }), Cancelled);
  }
}

}  // namespace
}  // namespace langevin::test
