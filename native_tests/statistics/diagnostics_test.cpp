#include "langevin/diagnostics.hpp"

#include "langevin/plane.hpp"
#include "support/helpers.hpp"
#include "support/references.hpp"

namespace langevin::test {
namespace {

TEST(Diagnose, MatchesEveryReference) {
  for (const DiagnosisCase& c : diagnosisCases()) {
    const Diagnosis actual = diagnose(c.chains);
    for (const auto value :
         {&Diagnosis::essBulk, &Diagnosis::essTail, &Diagnosis::rhat, &Diagnosis::mcseMean}) {
      EXPECT_NEAR((actual.*value).value_or(-1) / (c.expected.*value).value_or(-1), 1, 1e-5)
          << c.name;
    }
  }
}

TEST(Diagnose, FindsTheEffectiveSizeOfAnAutoregression) {
  PlaneRun run({.weight = 0}, {.step = 0.2}, {.chains = 4});
  std::vector<std::vector<double>> chains(4);
  for (int i = 0; i < 20'001; ++i) {
    run.advance(1);
    for (int chain = 0; chain < 4; ++chain) chains[chain].push_back(run.position(chain)[0]);
  }
  EXPECT_NEAR(*diagnose(chains).essBulk / (80'000 * (1 - 0.8) / (1 + 0.8)), 1, 0.1);
}

TEST(Diagnose, GivesTheReasonForWhatIsUndefined) {
  const Diagnosis stuck = diagnose({std::vector(50, 0.1), std::vector(50, 0.7)});
  EXPECT_FALSE(stuck.essBulk || stuck.rhat);
  EXPECT_THAT(stuck.reason, testing::HasSubstr("have not mixed"));
  EXPECT_EQ(diagnose({std::vector(50, 0.1)}).reason, "the values do not change");
  EXPECT_THAT(diagnose({{1, 2, 3}}).reason, testing::HasSubstr("at least 12"));
  EXPECT_THAT([] { diagnose({{1, 2}, {1}}); }, refusesWith("chains[1]"));
  EXPECT_THAT([] { diagnose({{1, NAN}}); }, refusesWith("NaN"));
}

}  // namespace
}  // namespace langevin::test
