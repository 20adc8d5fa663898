#include "support/helpers.hpp"
#include "support/own_potentials.hpp"

namespace langevin::test {
namespace {

using Eigen::VectorXd;

TEST(Rounding, JudgesEachCoordinateByItsOwnWidth) {
  const auto notesFor = [](double lastDeviation) {
    return notesAfter(
        runOn(normals(VectorXd{{0.03, 250'000, 1000}}, VectorXd{{0.002, 8000, lastDeviation}})),
        1000);
  };
  EXPECT_THAT(notesFor(0.1), testing::IsEmpty());
  for (const double deviation : {3e-4, 1e-6}) {
    EXPECT_THAT(notesFor(deviation),
                testing::Contains(testing::AllOf(isNote(NoteKind::Rounding, "values near 1000:"),
                                                 isNote(NoteKind::Rounding, "coordinate 2"))));
  }
}

TEST(Rounding, DoesNotFreezeAWideCoordinateBesideANarrowOne) {
  for (const std::int64_t chains : {1, 4}) {
    CustomRun run = runOn(normals(VectorXd{{0, 3e7}}, VectorXd{{1e-5, 1e5}}), 1, {"auto"}, chains);
    run.advance(3000);
    EXPECT_THAT(run.notes(), testing::IsEmpty());
    EXPECT_NEAR(run.summary()[1].sd / 1e5, 1, allowedErrors / std::sqrt(*run.summary()[1].essTail));
  }
}

TEST(Rounding, SeesARidgeThatIsNarrowAcrossALargeCoordinate) {
  // x₀ ~ N(10⁴, 1), and x₁ follows x₀ − 10⁴ to within 0.003.
  const auto gap = [](const VectorXd& x) { return (x[1] - (x[0] - 1e4)) / 0.003; };
  const OwnPotential ridge{
      "ridge", [=](const VectorXd& x) { return (std::pow(x[0] - 1e4, 2) + gap(x) * gap(x)) / 2; },
      [=](const VectorXd& x) {
        return VectorXd{{x[0] - 1e4 - gap(x) / 0.003, gap(x) / 0.003}};
      },
      VectorXd{{1e4, 0}}};
  EXPECT_THAT(notesAfter(runOn(ridge), 1000),
              testing::Contains(isNote(NoteKind::Rounding, "coordinate 0")));
}

TEST(Rounding, KeepsWatchingOneLargeCoordinateAmongMany) {
  VectorXd means = VectorXd::Zero(300);
  means[101] = 1e6;
  EXPECT_THAT(notesAfter(runOn(normals(means, VectorXd::Ones(300)), 1, {"explicit", 0.01}), 100),
              testing::Contains(isNote(NoteKind::Rounding, "near 1e+06")));
}

}  // namespace
}  // namespace langevin::test
