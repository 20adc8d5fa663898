#include "langevin/image.hpp"
#include "langevin/plane.hpp"
#include "langevin/regression.hpp"
#include "support/helpers.hpp"
#include "support/own_potentials.hpp"
#include "support/references.hpp"

namespace langevin::test {
namespace {

/// The parameter is the seed.
class HealthyRuns : public testing::TestWithParam<std::uint64_t> {};

TEST_P(HealthyRuns, HaveNoNoteOnThePlane) {
  const PlaneOptions options{.chains = 200, .seed = GetParam()};
  for (const Sampler& sampler : {Sampler{"auto"}, Sampler{"explicit", 0.05}, Sampler{"hmc", 0.2}}) {
    SCOPED_TRACE(sampler.scheme);
    EXPECT_THAT(notesAfter(PlaneRun(SplitTarget{}, sampler, options), 600), testing::IsEmpty());
    for (const char* formula : {"|x| + |y| + (x^2 + y^2)/2", "(x^2 - 1)^2/4 + y^2/2"})
      EXPECT_THAT(notesAfter(PlaneRun(Formula(formula), sampler, options), 600), testing::IsEmpty())
          << formula;
  }
}

TEST_P(HealthyRuns, HaveNoNoteOnAPictureUnderAnyOperator) {
  for (const ImageCase& law : inverseCases()) {
    detail::PictureRun run(law.observed, law.model, {"auto"}, {.burnIn = 300, .seed = GetParam()});
    EXPECT_THAT(notesAfter(std::move(run), 2000), testing::IsEmpty()) << law.name;
  }
}

TEST_P(HealthyRuns, HaveNoNoteInARegression) {
  for (const RegressionCase& data : regressionCases()) {
    RegressionRun run(data.features, data.response, data.model, {"auto"}, {.seed = GetParam()});
    EXPECT_THAT(notesAfter(std::move(run), 3000), testing::IsEmpty());
  }
}

TEST_P(HealthyRuns, HaveNoNoteOnAPotentialOfOnesOwn) {
  for (const OwnPotential& potential : unboundedPotentials())
    EXPECT_THAT(notesAfter(runOn(potential, GetParam()), 3000), testing::IsEmpty())
        << potential.name;
  // Paths that cross an edge are rejected, so these take longer for as many effective draws.
  for (const OwnPotential& potential : boundedPotentials())
    EXPECT_THAT(notesAfter(runOn(potential, GetParam()), 9000), testing::IsEmpty())
        << potential.name;
}

INSTANTIATE_TEST_SUITE_P(Seeds, HealthyRuns,
                         testing::Range<std::uint64_t>(1, shortening > 1 ? 2 : 7));

}  // namespace
}  // namespace langevin::test
