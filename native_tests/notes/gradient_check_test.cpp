#include "langevin/errors.hpp"
#include "support/helpers.hpp"
#include "support/own_potentials.hpp"

namespace langevin::test {
namespace {

using Eigen::VectorXd;

OwnPotential withValue(std::string name, OwnPotential potential, double (*change)(double)) {
  potential.name = std::move(name);
  potential.value = [=, value = potential.value](const VectorXd& x) { return change(value(x)); };
  return potential;
}

OwnPotential startingAt(double start, OwnPotential potential) {
  potential.name += " from " + std::to_string(start);
  potential.start.setConstant(start);
  return potential;
}

/// Σ|xᵢ − xᵢ₊₁| + max xᵢ + ‖x‖₂, whose start lies on every kink. Its subgradient is NaN there.
OwnPotential coupledKinks() {
  return {"coupled kinks",
          [](const VectorXd& x) {
            return (x.head(3) - x.tail(3)).lpNorm<1>() + x.maxCoeff() + 2 * x.norm();
          },
          [](const VectorXd& x) {
            VectorXd slope = 2 * x / x.norm();
            slope.head(3) += (x.head(3) - x.tail(3)).cwiseSign();
            slope.tail(3) -= (x.head(3) - x.tail(3)).cwiseSign();
            slope[std::max_element(x.begin(), x.end()) - x.begin()] += 1;
            return slope;
          },
          VectorXd::Zero(4)};
}

/// Right gradients that differences could easily be mistaken about.
std::vector<OwnPotential> awkwardPotentials() {
  const OwnPotential normal = standardNormal(3);
  std::vector<OwnPotential> all{
      coupledKinks(),
      funnel(),
      centredSchools(),
      startingAt(1e5, normal),
      startingAt(-30, funnel()),
      normals(VectorXd{{0, 1e9, 0, 1e3, 5}}, VectorXd{{1e-9, 1, 1e9, 1e-6, 1}}),
      withValue("huge constant", normal, [](double u) { return u + 1e13; }),
      withValue("cancellation", normal, [](double u) { return (u + 1e11) - 1e11; }),
      withValue("single precision", normal,
                [](double u) -> double { return static_cast<float>(u + 1000); }),
      independent(
          "ripples", [](double t) { return t * t / 2 + 1e-3 * std::sin(3000 * t); },
          [](double t) { return t + 3 * std::cos(3000 * t); }, 0, 3),
      independent(
          "stairs", [](double t) { return t * t / 2 + std::floor(4 * t) / 8; },
          [](double t) { return t; }, 0, 6),
      independent(
          "corner", [](double t) { return t <= 0 ? -t : HUGE_VAL; }, [](double) { return -1.0; }, 0,
          40),
  };
  for (const auto& more : {unboundedPotentials(), boundedPotentials()})
    all.insert(all.end(), more.begin(), more.end());
  return all;
}

std::vector<Note> gradientNotesOf(const OwnPotential& potential) {
  std::vector<Note> notes = runOn(potential, 1, {"auto"}, 1).notes();
  std::erase_if(notes, [](const Note& note) { return note.kind != NoteKind::Gradient; });
  return notes;
}

OwnPotential withSlopeScaled(OwnPotential potential, Eigen::Index coordinate, double factor) {
  potential.subgradient = [=, right = potential.subgradient](const VectorXd& x) {
    VectorXd slope = right(x);
    slope[coordinate] *= factor;
    return slope;
  };
  return potential;
}

TEST(GradientCheck, PassesEveryRightGradient) {
  for (const OwnPotential& potential : awkwardPotentials())
    EXPECT_THAT(gradientNotesOf(potential), testing::IsEmpty()) << potential.name;
}

TEST(GradientCheck, IsSilentWhereTheValueIsTooRoughToTell) {
  const auto withError = [](double u) { return u + 0.01 * std::sin(1e12 * u); };
  EXPECT_THAT(gradientNotesOf(withValue("rough", standardNormal(30), withError)),
              testing::IsEmpty());
}

TEST(GradientCheck, NamesTheCoordinateOfAWrongSignOrFactor) {
  for (const OwnPotential& potential : awkwardPotentials()) {
    // No factor changes a slope of 0.
    if (potential.name == "uniform") continue;
    for (Eigen::Index i = 0; i < potential.start.size(); ++i) {
      for (const double factor : {-1.0, 0.0, 2.0}) {
        EXPECT_THAT(gradientNotesOf(withSlopeScaled(potential, i, factor)),
                    testing::ElementsAre(
                        isNote(NoteKind::Gradient, "coordinate " + std::to_string(i) + ":")))
            << potential.name << ", factor " << factor;
      }
    }
  }
}

TEST(GradientCheck, FindsAMistakeOnOneSideOfAKink) {
  for (const double slope : {-1.0, 1.0}) {
    const OwnPotential potential = independent(
        "no sign", [](double t) { return std::abs(t); }, [=](double) { return slope; }, 0, 1);
    EXPECT_THAT(gradientNotesOf(potential), testing::SizeIs(1));
  }
}

TEST(GradientCheck, FindsAMistakeInAPriorThatIsFlatAtTheStart) {
  // The prior is centred on the start, where the likelihood is over 100 times steeper than near it.
  for (const double factor : {1.0, 0.5, 0.0, -1.0}) {
    const OwnPotential potential = independent(
        "far from its mode", [](double t) { return 50 * (t - 10) * (t - 10) + 2 * t * t; },
        [=](double t) { return 100 * (t - 10) + factor * 4 * t; }, 0, 3);
    EXPECT_THAT(gradientNotesOf(potential), testing::SizeIs(factor == 1 ? 0 : 1)) << factor;
  }
}

TEST(GradientCheck, ExplainsWhyAChainDiverges) {
  CustomRun run = runOn(withSlopeScaled(standardNormal(3), 2, -1), 1, {"explicit", 0.1});
  EXPECT_THAT([&] { run.advance(1000); },
              testing::ThrowsMessage<Diverged>(testing::HasSubstr("value() in coordinate 2")));
}

TEST(GradientCheck, GivesUpOnAPotentialThatThrowsAwayFromItsChains) {
  OwnPotential potential = standardNormal(1);
  potential.value = [](const VectorXd& x) { return x[0] == 0 ? 0 : throw std::domain_error("no"); };
  EXPECT_THAT(gradientNotesOf(potential), testing::IsEmpty());
}

}  // namespace
}  // namespace langevin::test
