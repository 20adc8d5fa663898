#include "langevin/plane.hpp"
#include "support/helpers.hpp"
#include "support/own_potentials.hpp"

namespace langevin::test {
namespace {

const auto hasLongStep = testing::Contains(isNote(NoteKind::Step, "the drift moves the chains"));

TEST(DriftCheck, WarnsWhereAStepMoreThanDoublesTheVariance) {
  // The explicit scheme gives a standard normal the variance 1/(1 − τ/2).
  EXPECT_THAT(notesAfter(runOn(standardNormal(1), 1, {"explicit", 1.5}), 3000), hasLongStep);
  EXPECT_THAT(notesAfter(runOn(standardNormal(1), 1, {"explicit", 0.8}), 3000),
              testing::Not(hasLongStep));
  Eigen::VectorXd deviations = Eigen::VectorXd::Constant(10, 5);
  deviations[7] = 1;
  const OwnPotential stiff = normals(Eigen::VectorXd::Zero(10), deviations);
  EXPECT_THAT(notesAfter(runOn(stiff, 1, {"explicit", 1.4}), 3000), hasLongStep);
  const Formula steep("10|x| + 10|y|");
  EXPECT_THAT(notesAfter(PlaneRun(steep, {"explicit", 0.1}, {.chains = 100}), 300), hasLongStep);
}

TEST(DriftCheck, IsSilentOnTheWayInAndUnderAnExactScheme) {
  const Formula bowl("(x^2 + y^2)/2");
  for (std::uint64_t seed = 1; seed <= 20; ++seed) {
    PlaneRun run(bowl, {"explicit", 0.2}, {.chains = 1, .start = {300, 0}, .seed = seed});
    for (int reading = 0; reading < 40; ++reading) {
      run.advance(50);
      ASSERT_THAT(run.notes(), testing::Not(hasLongStep));
    }
  }
  EXPECT_THAT(notesAfter(PlaneRun(bowl, {"metropolis", 1.5}, {.chains = 100}), 600),
              testing::IsEmpty());
}

}  // namespace
}  // namespace langevin::test
