#include "langevin/random/random_stream.hpp"
#include "langevin/regression.hpp"
#include "support/helpers.hpp"

namespace langevin::test {
namespace {

/// Normal features and noise. Only the first feature has an effect.
struct SimulatedTable {
  SimulatedTable(std::size_t rows, std::size_t columns, double slope, std::uint64_t seed = 1) {
    detail::RandomStream random(seed);
    for (std::size_t j = 0; j <= columns; ++j) {
      const std::span<const float> normals = random.normals(rows);
      (j < columns ? features.emplace_back() : errors).assign(normals.begin(), normals.end());
    }
    for (std::size_t i = 0; i < rows; ++i) response.push_back(slope * features[0][i] + errors[i]);
  }

  [[nodiscard]] std::vector<Note> notes(const RegressionModel& model = {
                                            .estimates = RegressionEstimates::Sampled}) const {
    return RegressionRun(features, response, model).notes();
  }

  std::vector<std::vector<double>> features;
  std::vector<double> errors;
  std::vector<double> response;
};

TEST(RegressionChecks, SpareNearlyAllHealthyTables) {
  int noted = 0;
  for (std::uint64_t seed = 0; seed < 600 / shortening; ++seed)
    noted += SimulatedTable(15 + 40 * (seed % 6), 1 + seed % 5, 1, seed).notes().empty() ? 0 : 1;
  EXPECT_LE(noted, 6 / shortening + 1);
}

TEST(RegressionChecks, NoticeAnUnequalSpread) {
  SimulatedTable growing(300, 2, 5);
  SimulatedTable flaring = growing;
  for (std::size_t i = 0; i < 300; ++i) {
    growing.response[i] += growing.errors[i] * (growing.features[0][i] > 0 ? 2 : 0);
    flaring.response[i] +=
        flaring.errors[i] * std::min(9 * std::pow(flaring.features[1][i], 2), 20.0);
  }
  const auto saysWhere =
      testing::ElementsAre(isNote(NoteKind::Misfit, "where the prediction is high"));
  EXPECT_THAT(growing.notes(), saysWhere);
  EXPECT_THAT(growing.notes({.loss = RegressionLoss::Absolute, .weight = 1}), saysWhere);
  EXPECT_THAT(flaring.notes(), testing::ElementsAre(isNote(NoteKind::Misfit, "times as wide")));
}

TEST(RegressionChecks, NameAnOutlierAndDoNotTakeItForUnequalSpread) {
  SimulatedTable table(100, 2, 1);
  table.features[0][7] = 4;
  table.response[7] = -77;
  EXPECT_THAT(table.notes(), testing::ElementsAre(isNote(NoteKind::Misfit, "response is -77")));
  SimulatedTable coded(30, 1, 1);
  for (const std::size_t row : {3, 11, 20}) coded.response[row] = 999;
  EXPECT_THAT(coded.notes(), testing::ElementsAre(isNote(NoteKind::Misfit, "are 999, 999, 999.")));
  EXPECT_THAT(table.notes({.loss = RegressionLoss::Absolute, .weight = 1}),
              testing::ElementsAre(isNote(NoteKind::Estimate, "outliers raise")));
}

TEST(RegressionChecks, SpareRatingsInWholeNumbers) {
  for (std::uint64_t seed = 1; seed <= 8; ++seed) {
    SimulatedTable table(600, 1, 0, seed);
    for (std::size_t i = 0; i < 600; ++i) {
      table.features[0][i] = static_cast<double>(i % 2);
      table.response[i] = std::round(3 + table.features[0][i] / 2 + table.errors[i]);
    }
    EXPECT_THAT(table.notes(), testing::IsEmpty()) << seed;
  }
}

TEST(RegressionChecks, NoticeZerosAndOnesUnderAnotherLoss) {
  SimulatedTable table(100, 2, 1);
  for (double& y : table.response) y = y > 0 ? 1 : 0;
  EXPECT_THAT(table.notes(), testing::ElementsAre(isNote(NoteKind::Misfit, "logistic loss")));
  EXPECT_THAT(table.notes({.loss = RegressionLoss::Logistic, .weight = 1}), testing::IsEmpty());
}

TEST(RegressionChecks, SayWhereFixingTheWeightMatters) {
  SimulatedTable weak(100, 1, 0);
  // With errors that are free of the feature, the slope is two standard errors.
  for (std::size_t i = 0; i < 100; ++i) {
    weak.features[0][i] = i % 2 == 0 ? 1 : -1;
    weak.response[i] = 0.2 * weak.features[0][i] + (i / 2 % 2 == 0 ? 1 : -1);
  }
  EXPECT_THAT(weak.notes({}), testing::ElementsAre(isNote(NoteKind::Estimate, "effects are weak")));
  EXPECT_THAT(weak.notes(), testing::IsEmpty());
  EXPECT_THAT(SimulatedTable(100, 1, 1).notes({}), testing::IsEmpty());
}

}  // namespace
}  // namespace langevin::test
