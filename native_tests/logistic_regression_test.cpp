#include "langevin/regression.hpp"
#include "support/quadrature.hpp"

namespace langevin::test {
namespace {

struct Classified {
  std::vector<std::vector<double>> features;
  std::vector<double> response;

  /// U, from its definition.
  [[nodiscard]] double value(const std::vector<double>& point, double weight) const {
    double total = 0;
    for (std::size_t i = 0; i < response.size(); ++i) {
      double z = point[0];
      for (std::size_t j = 1; j < point.size(); ++j) z += point[j] * features[j - 1][i];
      total += std::log1p(std::exp(z)) - response[i] * z;
    }
    for (std::size_t j = 1; j < point.size(); ++j) {
      const double deviation = Estimate(features[j - 1]).error * std::sqrt(response.size() - 1);
      total += weight * deviation * std::abs(point[j]);
    }
    return total;
  }

  [[nodiscard]] GridLaw lawAt(double weight) const {
    return {[&](double a, double b) { return value({a, b}, weight); }, {-20, -2}, {6, 7}};
  }

  [[nodiscard]] RegressionRun run(std::optional<double> weight,
                                  const Sampler& sampler = {"auto"}) const {
    return {features, response, {.loss = RegressionLoss::Logistic, .weight = weight}, sampler};
  }
};

/// The first feature decides the log-odds.
Classified someClasses(std::size_t rows, std::size_t features) {
  Inputs inputs(4);
  Classified data{{features, std::vector<double>(rows)}, {}};
  for (std::size_t i = 0; i < rows; ++i) {
    for (std::vector<double>& column : data.features) column[i] = inputs.between(0, 5);
    const double chance = 1 / (1 + std::exp(4 - 1.3 * data.features[0][i]));
    data.response.push_back(inputs.between(0, 1) < chance ? 1 : 0);
  }
  return data;
}

TEST(LogisticRegression, HasThePosteriorThatQuadratureGives) {
  const Classified data = someClasses(30, 1);
  const GridLaw law = data.lawAt(1.5);
  for (const auto& [sampler, bias] : {std::pair{Sampler{"auto"}, 0.0},
                                      {{"hmc", 0.2}, 0.0},
                                      {{"pmala", 0.15}, 0.0},
                                      {{"implicit", 0.015}, 0.04}}) {
    SCOPED_TRACE(sampler.scheme);
    RegressionRun run = data.run(1.5, sampler);
    run.advance(1000 + (bias > 0 ? 128'000 : 8000));
    const auto draws = run.draws();
    std::size_t next = 0;
    const auto draw = [&] {
      const std::size_t index = next++;
      return Point{draws[0][index / 8000][index % 8000], draws[1][index / 8000][index % 8000]};
    };
    expectGridLaw(draw, 32'000, law, bias);
    EXPECT_THAT(run.notes(), testing::IsEmpty());
  }
}

/// By the virial identity: under exp(−U), U's derivative along x − c has the mean 1 in each
/// dimension.
TEST(LogisticRegression, KeepsThePosteriorOfLongAndOfWideTables) {
  for (const Classified& data : {someClasses(60, 5), someClasses(9, 14)}) {
    RegressionRun run = data.run(2);
    run.advance(1000 + 3000);
    const auto draws = run.draws();
    const std::vector<double> mode = run.mostProbable();
    std::vector<double> batches(40);
    for (std::size_t draw = 0; draw < 12'000; ++draw) {
      const auto stretched = [&](double factor) {
        std::vector<double> point = mode;
        for (std::size_t j = 0; j < point.size(); ++j)
          point[j] += factor * (draws[j][draw / 3000][draw % 3000] - mode[j]);
        return data.value(point, 2);
      };
      batches[draw / 300] += (stretched(1.0001) - stretched(0.9999)) / 2e-4 / 300;
      if (draw % 50 == 0) {
        ASSERT_GT(stretched(1e-3), stretched(0) - 1e-9) << "the mode";
      }
    }
    EXPECT_NEAR(Estimate(batches).mean, static_cast<double>(mode.size()),
                virialTolerance(mode.size(), 3000));
  }
}

TEST(LogisticRegression, WithoutAPriorFindsTheLogOddsOfTwoGroups) {
  const Classified data{{{0, 0, 0, 0, 1, 1, 1, 1, 1}}, {1, 0, 0, 0, 1, 1, 1, 0, 0}};
  const RegressionRun run = data.run(0);
  EXPECT_THAT(run.mostProbable(), testing::Pointwise(testing::DoubleNear(1e-6),
                                                     {std::log(1.0 / 3), std::log(1.5 * 3)}));
  EXPECT_EQ(run.model().noise, 1);
  EXPECT_THAT(run.leastSquares(), testing::IsEmpty());
}

TEST(LogisticRegression, FindsTheWeightThatMaximisesTheMarginalLikelihood) {
  const Classified data = someClasses(30, 1);
  const RegressionRun run = data.run({});
  // The prior's density has the factor weight.
  const auto likelihoodAt = [&](double weight) { return weight * data.lawAt(weight).mass; };
  const double weight = *run.model().weight;
  EXPECT_GT(likelihoodAt(weight), likelihoodAt(1.08 * weight));
  EXPECT_GT(likelihoodAt(weight), likelihoodAt(weight / 1.08));
  EXPECT_THAT(run.notes(), testing::IsEmpty());
}

TEST(LogisticRegression, NamesSeparatedClasses) {
  const Classified complete{{{1, 2, 3, 4, 5, 6}}, {0, 0, 0, 1, 1, 1}};
  EXPECT_THAT([&] { return complete.run(0); }, refusesWith("separate"));
  EXPECT_THAT([&] { return complete.run({}); }, refusesWith("model.weight must be given"));
  EXPECT_THAT(notesAfter(complete.run(1), 4000), testing::IsEmpty());

  // A rare feature that only rows of one class have.
  Classified partial = someClasses(40, 2);
  for (std::size_t i = 0; i < 40; ++i) partial.features[1][i] = i < 12 ? partial.response[i] : 0;
  EXPECT_THAT([&] { return partial.run(0); }, refusesWith("separate"));
  EXPECT_THAT(partial.run({}).notes(), testing::Contains(isNote(NoteKind::Estimate, "separate")));

  for (const std::size_t rows : {20, 300, 5000}) {
    Classified rare = someClasses(rows, 3);
    std::fill(rare.features[2].begin(), rare.features[2].end(), 0);
    rare.features[2][5] = 1;
    EXPECT_THAT([&] { return rare.run(0); }, refusesWith("separate")) << rows;
  }

  // A far outlier on the right side, or a repeated column, is no separation.
  Classified sound = someClasses(40, 2);
  sound.features[0][0] = sound.response[0] == 1 ? 1e5 : -1e5;
  EXPECT_NO_THROW(static_cast<void>(sound.run(0)));
  sound.features[1] = sound.features[0];
  EXPECT_THAT(sound.run({}).notes(),
              testing::Not(testing::Contains(isNote(NoteKind::Estimate, "separate"))));
}

TEST(LogisticRegression, NamesWhatIsWrongWithItsResponseOrNoise) {
  const auto running = [](const std::vector<double>& response, std::optional<double> noise = {}) {
    return [=] { RegressionRun({{1, 2, 3}}, response, {RegressionLoss::Logistic, noise, 1}); };
  };
  EXPECT_THAT(running({0, 2, 1}), refusesWith("response[1] must be 0 or 1"));
  EXPECT_THAT(running({1, 1, 1}), refusesWith("always 1"));
  EXPECT_THAT(running({0, 1, 0}, 0.5), refusesWith("model.noise must be 1"));
  EXPECT_NO_THROW(running({0, 1, 0}, 1)());
}

}  // namespace
}  // namespace langevin::test
