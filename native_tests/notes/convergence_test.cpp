#include "langevin/notes/convergence.hpp"

#include "langevin/random/random_stream.hpp"
#include "langevin/regression.hpp"
#include "support/helpers.hpp"
#include "support/own_potentials.hpp"
#include "support/references.hpp"

namespace langevin::test {
namespace {

using detail::Draws;

/// Four chains of 1,000 standard normal draws, each correlated with the one before by `memory`.
Draws autoregressive(double memory, detail::RandomStream& random) {
  Draws chains(4);
  for (std::vector<double>& chain : chains) {
    for (const float fresh : random.normals(1000))
      chain.push_back(
          chain.empty() ? fresh : memory * chain.back() + std::sqrt(1 - memory * memory) * fresh);
  }
  return chains;
}

/// The note on 40 coordinates, of which all but number 23 hold independent draws.
std::optional<Note> noteAmongMany(const Draws& suspect) {
  detail::RandomStream random(2);
  std::vector<Draws> coordinates(40, suspect);
  for (std::size_t i = 0; i < coordinates.size(); ++i) {
    if (i != 23) coordinates[i] = autoregressive(0, random);
  }
  return detail::judgeDraws(coordinates, 8192).note;
}

TEST(Convergence, AsksForAHundredEffectiveDrawsInEachChain) {
  detail::RandomStream random(1);
  // A chain has 1,000 · (1 − memory)/(1 + memory) effective draws: 333, and 64.
  EXPECT_EQ(noteAmongMany(autoregressive(0.5, random)), std::nullopt);
  EXPECT_THAT(noteAmongMany(autoregressive(0.88, random)),
              testing::Optional(isNote(NoteKind::FewDraws, "coordinate 23 has about")));
}

TEST(Convergence, LooksAtTheTailsToo) {
  detail::RandomStream random(1);
  Draws chains = autoregressive(0, random);
  // Each half of each chain makes one long excursion, to either side in turn.
  for (std::vector<double>& chain : chains) {
    for (std::size_t draw = 0; draw < chain.size(); ++draw) {
      if (draw % 500 < 40) chain[draw] += draw % 2 == 0 ? 9 : -9;
    }
  }
  ASSERT_GT(diagnose(chains).essBulk, 1000);
  EXPECT_THAT(noteAmongMany(chains), testing::Optional(isNote(NoteKind::FewDraws, "23 has about")));
}

TEST(Convergence, TellsAHighRhatFromChainsThatDisagree) {
  const auto withOneChainWider = [](double factor) {
    detail::RandomStream random(1);
    Draws chains = autoregressive(0, random);
    for (double& value : chains[2]) value *= factor;
    return noteAmongMany(chains);
  };
  EXPECT_THAT(withOneChainWider(0.65),
              testing::Optional(isNote(NoteKind::FewDraws, "23 has an R-hat of 1.0")));
  EXPECT_THAT(withOneChainWider(4), testing::Optional(isNote(NoteKind::Unmixed, "coordinate 23")));
}

TEST(Convergence, IsRenewedEverMoreRarely) {
  int renewals = 0;
  for (std::size_t count = 1; count <= 8192; ++count) {
    const std::size_t judged = detail::drawsToJudge(count);
    ASSERT_TRUE(judged <= count && 5 * judged >= 4 * count) << count;
    renewals += judged == count ? 1 : 0;
  }
  EXPECT_LT(renewals, 60);
}

TEST(Convergence, LooksTheSameInSmallBatchesAsInOne) {
  const OwnPotential potential = standardNormal(2);
  CustomRun run = runOn(potential);
  run.advance(1000);
  EXPECT_THAT(run.notes(), testing::IsEmpty());
  for (int batch = 0; batch < 20; ++batch) {
    run.advance(3);
    ASSERT_THAT(run.notes(), testing::ElementsAre(isNote(NoteKind::FewDraws))) << batch;
    ASSERT_THAT(run.warnings(), testing::ElementsAre(run.notes()[0].message));
  }
  run.advance(7);
  EXPECT_EQ(run.notes(), notesAfter(runOn(potential), 1067));
  EXPECT_THAT(notesAfter(std::move(run), 1000), testing::IsEmpty());
}

TEST(Convergence, IsJudgedInARegressionToo) {
  const RegressionCase data = regressionCases()[0];
  RegressionRun run(data.features, data.response, data.model);
  run.advance(1050);
  EXPECT_THAT(run.notes(), testing::ElementsAre(isNote(NoteKind::FewDraws)));
  EXPECT_EQ(run.divergences(), 0);
}

}  // namespace
}  // namespace langevin::test
