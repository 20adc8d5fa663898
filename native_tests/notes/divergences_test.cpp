#include "support/helpers.hpp"
#include "support/own_potentials.hpp"

namespace langevin::test {
namespace {

using testing::Contains;
using testing::Not;

TEST(Divergences, WarnOfTheFunnelAndOfTheCentredSchools) {
  for (const OwnPotential& potential : {funnel(), centredSchools()}) {
    for (std::uint64_t seed = 1; seed <= 12 / shortening; ++seed) {
      SCOPED_TRACE(potential.name + ", seed " + std::to_string(seed));
      CustomRun run = runOn(potential, seed);
      run.advance(3000);
      EXPECT_GT(run.divergences(), 0);
      // The slope overflows far out on such paths, which is no fault of the potential.
      EXPECT_THAT(run.notes(),
                  testing::ElementsAre(
                      isNote(NoteKind::Divergent, "another parametrisation"),
                      testing::AnyOf(isNote(NoteKind::Unmixed), isNote(NoteKind::FewDraws))));
    }
  }
}

TEST(Divergences, KeepTheirNoteAfterTheDrawsAreThinned) {
  OwnPotential mildFunnel = standardNormal(2);
  mildFunnel.value = [](const Eigen::VectorXd& x) {
    return x[0] * x[0] / 8 + x[0] / 2 + x[1] * x[1] * std::exp(-x[0]) / 2;
  };
  mildFunnel.subgradient = [](const Eigen::VectorXd& x) -> Eigen::VectorXd {
    const double scaled = x[1] * std::exp(-x[0]);
    return Eigen::Vector2d(x[0] / 4 + 0.5 - x[1] * scaled / 2, scaled);
  };
  CustomRun run = runOn(mildFunnel, 1, {"auto"}, 1);
  run.advance(1000 + 8192);
  ASSERT_THAT(run.notes(), Contains(isNote(NoteKind::Divergent)));
  run.advance(120'000 / shortening);
  EXPECT_THAT(run.notes(), Contains(isNote(NoteKind::Divergent)));
}

/// The answer is posteriordb's.
TEST(Divergences, AreCuredByTheNonCentredForm) {
  CustomRun run = runOn(nonCentredSchools());
  run.advance(1000 + 8000 / shortening);
  const Summary logTau = run.summary()[1];
  // In this tail, the density of log τ is about the share below it.
  EXPECT_NEAR(logTau.q05, std::log(0.257), allowedErrors * std::sqrt(19 / *logTau.essTail));
  EXPECT_THAT(run.notes(), testing::IsEmpty());
}

TEST(Divergences, AreCountedWithoutANoteWhereAutoMixesWell) {
  const OwnPotential quartic = independent(
      "quartic", [](double t) { return t * t * t * t; }, [](double t) { return 4 * t * t * t; }, 0,
      2);
  CustomRun run = runOn(quartic);
  run.advance(2000);
  EXPECT_GT(run.divergences(), 50);
  EXPECT_THAT(run.notes(), testing::IsEmpty());
  // Under "hmc" the step is the user's to shorten.
  EXPECT_THAT(notesAfter(runOn(quartic, 1, {"hmc", 0.5}), 2000),
              Contains(isNote(NoteKind::Divergent, "a smaller step")));
}

TEST(Divergences, AreCountedOnlyAfterTheBurnIn) {
  // Beyond the step 2, leapfrog steps on a standard normal grow, here sevenfold with each leap.
  CustomRun run = runOn(standardNormal(3), 1, {.scheme = "hmc", .step = 3, .leaps = 50});
  run.advance(1000);
  EXPECT_EQ(run.divergences(), 0);
  run.advance(100);
  EXPECT_THAT(run.divergences(), testing::AllOf(testing::Gt(370), testing::Le(400)));
  EXPECT_THAT(run.notes(), testing::ElementsAre(isNote(NoteKind::Divergent, "of 400 paths"),
                                                isNote(NoteKind::Stalled)));
}

TEST(Divergences, IncludeAGradientThatOverflowsInOneLeap) {
  for (const double overflow : {HUGE_VAL, std::nan("")}) {
    const OwnPotential cliff = independent(
        "cliff", [](double t) { return t < 3 ? t * t / 2 : 1e50 * t; },
        [=](double t) { return t < 3 ? t : overflow; }, 0, 1);
    EXPECT_THAT(notesAfter(runOn(cliff, 1, {"hmc", 0.3}), 2000),
                testing::ElementsAre(isNote(NoteKind::Divergent)));
  }
}

TEST(Divergences, AreNotBlamedOnAHardEdge) {
  for (const OwnPotential& potential : boundedPotentials()) {
    for (const Sampler& sampler :
         {Sampler{"auto"}, Sampler{"hmc", 0.1}, Sampler{"metropolis", 0.1}}) {
      SCOPED_TRACE(potential.name + ", " + sampler.scheme);
      CustomRun run = runOn(potential, 1, sampler);
      run.advance(1000 + 2000 / shortening);
      EXPECT_EQ(run.divergences(), 0);
      EXPECT_THAT(run.notes(), Not(Contains(isNote(NoteKind::Potential))));
    }
  }
}

TEST(Divergences, DoNotHideANaNWhereTheTargetHasMass) {
  OwnPotential potential = standardNormal(1);
  potential.subgradient = [](const Eigen::VectorXd& x) -> Eigen::VectorXd {
    return x[0] > 2 ? NAN * x : 1.0 * x;
  };
  CustomRun run = runOn(potential, 1, {"auto"}, 1);
  run.advance(2000);
  EXPECT_EQ(run.divergences(), 0);
  EXPECT_THAT(run.notes(), Contains(isNote(NoteKind::Potential, "subgradient() returned NaN")));
}

}  // namespace
}  // namespace langevin::test
