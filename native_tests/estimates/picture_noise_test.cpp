#include "langevin/image.hpp"
#include "langevin/potentials/observation.hpp"
#include "langevin/support/pictures.hpp"
#include "support/helpers.hpp"

namespace langevin::test {
namespace {

/// A disc on a slope, and fine stripes in the upper third.
Picture discOnSlope() {
  Picture scene({120, 150}, 0.0F);
  for (std::size_t i = 0; i < scene.size(); ++i) {
    const std::size_t row = i / 150;
    const auto column = static_cast<double>(i % 150);
    const bool inDisc = std::hypot(static_cast<double>(row) - 70, column - 70) < 30;
    const double stripes =
        row < 40 ? 0.1 * std::sin(column * column / 70 + 2 * static_cast<double>(row)) : 0;
    scene.data()[i] = static_cast<float>(column / 400 + (inDisc ? 0.5 : 0) + stripes);
  }
  return scene;
}

Picture observationOf(const Picture& original, const ImageModel& model, std::uint64_t seed = 1) {
  return detail::toPicture(detail::observe(detail::viewOf("original", original), model, seed));
}

/// Its noise has the standard deviation 0.05 before a blur makes neighbours share it.
Picture withSharedNoise(Picture scene) {
  const Picture noise =
      apply(observationOf(Picture(scene.shape(), 0.0F), {.noise = 0.05}), {.blur = Blur{3, 0.5}});
  for (std::size_t i = 0; i < scene.size(); ++i) scene.data()[i] += noise.data()[i];
  return scene;
}

std::vector<Note> notesOn(const Picture& observed, const ImageModel& model,
                          std::int64_t iterations = 0) {
  return notesAfter(ImageRun(observed, model, {"auto"}, {.burnIn = 1000}), iterations);
}

TEST(EstimateNoise, FindsItBesideEdgesAndTexture) {
  for (const double noise : {2e-5, 0.005, 0.05, 0.3, 5000.0}) {
    const NoiseEstimate found = estimateNoise(observationOf(discOnSlope(), {.noise = noise}));
    EXPECT_NEAR(found.noise / noise, 1, 0.05) << noise;
    EXPECT_TRUE(found.independent) << noise;
  }
}

TEST(EstimateNoise, FindsItUnderABlurAndBesideAHole) {
  Picture diagonal({7, 7}, 0.0F);
  for (std::size_t i = 0; i < 7; ++i) diagonal(i, i) = 1.0F / 7;
  Picture keep({120, 150}, 1.0F);
  std::fill_n(keep.data(), 9000, 0.0F);
  for (const ImageModel& model :
       {ImageModel{.noise = 0.002, .blur = Blur{9, 2, Boundary::Open}},
        ImageModel{.noise = 0.002, .operators = {KernelOperator{diagonal}}},
        ImageModel{.noise = 0.02, .operators = {MaskOperator{keep}}}}) {
    const NoiseEstimate found = estimateNoise(observationOf(discOnSlope(), model), model);
    EXPECT_NEAR(found.noise / model.noise, 1, 0.07);
    EXPECT_TRUE(found.independent);
  }
}

TEST(EstimateNoise, GivesSharedNoiseItsLevelWhereItIsStrongest) {
  const NoiseEstimate found = estimateNoise(withSharedNoise(discOnSlope()));
  EXPECT_FALSE(found.independent);
  // The blur leaves about 0.8 of the waves that are six pixels long, and 0.4 of the finest.
  EXPECT_NEAR(found.noise, 0.04, 0.005);
}

TEST(EstimateNoise, DeclinesWhereThereIsNothingToMeasure) {
  const auto declines =
      testing::ThrowsMessage<std::runtime_error>(testing::HasSubstr("cannot be estimated"));
  EXPECT_THAT([] { estimateNoise(Inputs(1).picture(40, 3)); }, declines);
  Picture clean({60, 60}, 0.25F);
  for (std::size_t i = 0; i < clean.size(); i += 801) clean.data()[i] = 9;
  EXPECT_THAT([&] { estimateNoise(clean); }, declines);
  EXPECT_THAT(
      [&] {
        estimateNoise(clean, {.operators = {FourierOperator{Picture({60, 60}, 1.0F)}}});
      },
      refusesWith("model.operators"));
}

TEST(NoiseNotes, AreGivenForEachWrongKindOfNoise) {
  using testing::ElementsAre;
  const Picture scene = discOnSlope();
  EXPECT_THAT(notesOn(observationOf(scene, {.noise = 0.1}), {.noise = 0.05}),
              ElementsAre(isNote(NoteKind::Misfit, "Set the noise to 0.1")));
  const Picture speckled = observationOf(observationOf(scene, {.noise = 0.02}),
                                         {.noise = 0.01, .loss = ImageLoss::Absolute});
  EXPECT_THAT(notesOn(speckled, {.noise = 0.02}),
              ElementsAre(isNote(NoteKind::Misfit, "Try the absolute loss")));
  EXPECT_THAT(notesOn(speckled, {.noise = 0.03, .loss = ImageLoss::Absolute}, 64),
              testing::IsEmpty());
  const Picture shared = withSharedNoise(scene);
  EXPECT_THAT(notesOn(shared, {.noise = 0.02}),
              ElementsAre(isNote(NoteKind::Misfit, "far too narrow")));
  EXPECT_THAT(notesOn(shared, {.noise = 0.045}),
              ElementsAre(isNote(NoteKind::Misfit, "only rough")));
}

TEST(NoiseNotes, AreGivenUnderTheOtherLosses) {
  using testing::ElementsAre;
  Picture scene = discOnSlope();
  for (float& value : scene.storage()) value += 0.1F;
  const ImageModel robust{.noise = 0.02, .loss = ImageLoss::Absolute};
  EXPECT_THAT(notesOn(withSharedNoise(scene), robust),
              ElementsAre(isNote(NoteKind::Misfit, "share their noise")));
  EXPECT_THAT(notesOn(observationOf(scene, robust),
                      {.noise = 0.02, .loss = ImageLoss::Absolute, .prior = ImagePrior::Log}),
              ElementsAre(isNote(NoteKind::Misfit, "with the TV prior")));
  const Picture counts = observationOf(scene, {.noise = 0.02, .loss = ImageLoss::Poisson});
  EXPECT_THAT(notesOn(counts, {.noise = 0.005, .loss = ImageLoss::Poisson}),
              ElementsAre(isNote(NoteKind::Misfit, "as much as counts do")));
}

TEST(PictureNotes, NameACornerThatHasNoMean) {
  Picture keep({8, 8}, 1.0F);
  keep(7, 0) = 0;
  const Picture observed = Inputs(1).picture(8, 8);
  ImageModel model{.operators = {MaskOperator{keep}}, .prior = ImagePrior::Log};
  EXPECT_THAT(notesOn(observed, model), testing::ElementsAre(isNote(NoteKind::Estimate, "corner")));
  model.lower = -9;
  model.upper = 9;
  EXPECT_THAT(notesOn(observed, model), testing::IsEmpty());
}

TEST(PictureNotes, NameASinogramWhoseAxisIsOffItsMiddle) {
  Picture scene({33, 33}, 0.0F);
  for (std::size_t i = 0; i < 120; ++i) scene(6 + i / 12, 14 + i % 12) = 1;
  RadonOperator radon{.size = {33, 33}, .angles = {}, .detectors = 47};
  for (int view = 0; view < 30; ++view) radon.angles.push_back(6 * view);
  const Picture sinogram = observationOf(scene, {.noise = 0.05, .operators = {radon}});
  EXPECT_THAT(notesOn(sinogram, {.noise = 0.05, .operators = {radon}}), testing::IsEmpty());
  Picture cropped({30, 46}, 0.0F);
  for (std::size_t i = 0; i < cropped.size(); ++i) cropped.data()[i] = sinogram(i / 46, i % 46);
  radon.detectors = 46;
  EXPECT_THAT(notesOn(cropped, {.noise = 0.05, .operators = {radon}}),
              testing::ElementsAre(isNote(NoteKind::Misfit, "0.5 detectors")));
}

TEST(NoiseNotes, AreGivenWhereOnlyTheResidualsShowTheFault) {
  // A prior this strong cannot follow the disc's edge or the stripes.
  const Picture observed = observationOf(discOnSlope(), {.noise = 0.02});
  EXPECT_THAT(notesOn(observed, {.noise = 0.02, .weight = 200}), testing::IsEmpty());
  EXPECT_THAT(notesOn(observed, {.noise = 0.02, .weight = 200}, 64),
              testing::ElementsAre(isNote(NoteKind::Misfit, "residuals")));
}

TEST(NoiseNotes, AreNotGivenToATrueModel) {
  for (const ImageLoss loss : {ImageLoss::Squared, ImageLoss::Poisson}) {
    for (const double noise : {0.005, 0.03, 0.2}) {
      for (const std::optional<Blur>& blur : {std::optional<Blur>{}, std::optional(Blur{3})}) {
        Picture scene = discOnSlope();
        for (float& value : scene.storage()) value += 0.1F;
        const ImageModel model{.noise = noise, .weight = 10, .blur = blur, .loss = loss};
        EXPECT_THAT(notesOn(observationOf(scene, model, 3), model, 64 / shortening),
                    testing::IsEmpty())
            << noise;
      }
    }
  }
}

TEST(HoleCoverage, IsNearNineTenthsUnderATrueModelAndLowUnderAFalseOne) {
  Picture keep({40, 40}, 1.0F);
  for (std::size_t i = 0; i < 64; ++i) keep(5 + i / 8, 9 + i % 8) = 0;
  const ImageModel model{.noise = 0.01, .weight = 10, .operators = {MaskOperator{keep}}};
  // Under very large noise, a sample of the posterior is one of the prior.
  ImageRun prior(Picture({40, 40}, 0.0F), {.noise = 100, .weight = 10});
  prior.advance(2000);
  const Picture observed = observationOf(prior.state(), model);
  EXPECT_NEAR(holeCoverage(observed, model), 0.9, 0.06);
  ImageModel overconfident = model;
  overconfident.weight = 40;
  EXPECT_LT(holeCoverage(observed, overconfident), 0.5);
  EXPECT_THAT(notesOn(observed, model),
              testing::ElementsAre(isNote(NoteKind::Hole, "8 pixels wide")));
  EXPECT_THAT([&] { holeCoverage(prior.state(), {}); }, refusesWith("one mask"));
}

}  // namespace
}  // namespace langevin::test
