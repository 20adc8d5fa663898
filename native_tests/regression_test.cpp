#include "langevin/regression.hpp"

#include "support/helpers.hpp"
#include "support/references.hpp"

namespace langevin::test {
namespace {

constexpr RegressionLoss absolute = RegressionLoss::Absolute;

RegressionRun runOn(const RegressionCase& data, const Sampler& sampler = {"auto"},
                    std::int64_t draws = 0) {
  RegressionRun run(data.features, data.response, data.model, sampler);
  if (draws > 0) run.advance(1000 + draws);
  return run;
}

/// `bias` is what a scheme may be off by, in standard deviations.
void expectPosterior(const RegressionRun& run, const RegressionCase& expected, double bias = 0) {
  const std::vector<Summary> rows = run.summary();
  ASSERT_EQ(rows.size(), expected.mean.size());
  for (std::size_t j = 0; j < rows.size(); ++j) {
    SCOPED_TRACE(j);
    const double sd = expected.sd[j];
    ASSERT_GT(rows[j].essTail, 1000 / shortening);
    const double error = allowedErrors * sd / std::sqrt(*rows[j].essTail);
    EXPECT_NEAR(rows[j].mean, expected.mean[j],
                allowedErrors * std::hypot(*rows[j].mcseMean, expected.errorOfMean[j]) + bias * sd);
    EXPECT_NEAR(rows[j].sd, sd, error + bias * sd);
    EXPECT_NEAR(rows[j].q05, expected.quantiles.at("0.05")[j], 3 * (error + bias * sd));
    EXPECT_NEAR(rows[j].median, expected.quantiles.at("0.5")[j], 1.5 * (error + bias * sd));
    EXPECT_NEAR(rows[j].q95, expected.quantiles.at("0.95")[j], 3 * (error + bias * sd));
  }
  EXPECT_THAT(run.warnings(), testing::IsEmpty());
}

/// U, from its definition.
double plainValue(const RegressionCase& data, const std::vector<double>& point) {
  double total = 0;
  for (std::size_t i = 0; i < data.response.size(); ++i) {
    double residual = data.response[i] - point[0];
    for (std::size_t j = 1; j < point.size(); ++j) residual -= point[j] * data.features[j - 1][i];
    const double t = residual / *data.model.noise;
    total += data.model.loss == absolute ? std::abs(t) : t * t / 2;
  }
  for (std::size_t j = 1; j < point.size(); ++j) {
    const double deviation =
        Estimate(data.features[j - 1]).error * std::sqrt(data.response.size() - 1);
    total += *data.model.weight * deviation * std::abs(point[j]);
  }
  return total;
}

/// Units from 10⁻⁶ to 10⁶, and a second column that nearly repeats the first.
RegressionCase awkwardCase(Inputs& inputs, int trial) {
  RegressionCase data;
  data.response.resize(inputs.from(3, 14));
  data.features.resize(inputs.from(2, 12), data.response);
  for (std::size_t j = 0; j < data.features.size(); ++j) {
    const double unit = j < 2 ? 1 : std::pow(10, inputs.between(-6, 6));
    for (std::size_t i = 0; i < data.response.size(); ++i) {
      const double value = inputs.between(5, 7);
      data.features[j][i] = j == 1 ? data.features[0][i] + 1e-5 * value : unit * value;
      if (j % 2 == 0) data.response[i] += 1e4 * (value + inputs.between(0, 0.3));
    }
  }
  data.model = {trial % 2 == 0 ? absolute : RegressionLoss::Squared, 2e3,
                inputs.between(1e-4, 3e-3)};
  return data;
}

TEST(Regression, ReachesEveryReference) {
  for (const RegressionCase& data : regressionCases())
    expectPosterior(runOn(data, {"auto"}, 16'000 / shortening), data);
}

TEST(Regression, ReachesStansAnswersWithSampledEstimates) {
  for (const RegressionCase& data : regressionCases("sampled_regression.json")) {
    const RegressionRun run = runOn(data, {"auto"}, shortening > 1 ? 2000 : 8000);
    expectPosterior(run, data);
    const double tolerance = shortening > 1 ? 0.15 : 0.04;
    EXPECT_NEAR(*run.model().noise / data.medianNoise, 1, tolerance);
    EXPECT_NEAR(*run.model().weight / data.medianWeight, 1, tolerance);
  }
}

TEST(Regression, IsReachedByTheOtherSchemes) {
  const std::vector<RegressionCase> cases = regressionCases();
  for (const RegressionCase& data : {cases[0], cases[1]}) {
    expectPosterior(runOn(data, {"metropolis", 0.02}, 40'000), data);
    expectPosterior(runOn(data, {"explicit", 0.002}, 200'000), data, 0.02);
  }
  expectPosterior(runOn(cases[0], {"pmala", 0.02}, 40'000), cases[0]);
  expectPosterior(runOn(cases[0], {"grad-sub", 0.002}, 200'000), cases[0], 0.02);
  EXPECT_THAT([&] { runOn(cases[1], {"implicit", 0.01}); }, refusesWith("absolute loss"));
}

/// By the virial identity, as for pictures.
TEST(Regression, KeepsThePosteriorOfAwkwardTables) {
  Inputs inputs(5);
  for (int trial = 0; trial < 20 / shortening; ++trial) {
    const RegressionCase data = awkwardCase(inputs, trial);
    const RegressionRun run = runOn(data, {"auto"}, 3000);
    const auto draws = run.draws();
    const std::vector<double> centre = run.mostProbable();
    double mean = 0;
    for (std::size_t draw = 0; draw < 12'000; ++draw) {
      const auto stretched = [&](double factor) {
        std::vector<double> point = centre;
        for (std::size_t j = 0; j < point.size(); ++j)
          point[j] += factor * (draws[j][draw / 3000][draw % 3000] - centre[j]);
        return plainValue(data, point);
      };
      mean += (stretched(1.0001) - stretched(0.9999)) / 2e-4 / 12'000;
      if (draw % 20 == 0) {
        ASSERT_GT(stretched(1e-3), stretched(0) - 1e-6) << "the mode of trial " << trial;
      }
    }
    // A third of the draws count as independent.
    EXPECT_NEAR(mean, static_cast<double>(centre.size()), virialTolerance(centre.size(), 4000))
        << trial;
    EXPECT_THAT(run.warnings(), testing::IsEmpty()) << trial;
  }
}

TEST(Regression, HasThePublishedPointEstimatesAndResiduals) {
  RegressionCase data = regressionCases()[0];
  const auto near = [](const std::vector<double>& values) {
    return testing::Pointwise(testing::DoubleNear(1e-4), values);
  };
  data.model = {.weight = 0};
  EXPECT_THAT(runOn(data).leastSquares(), near({-39.9197, 0.7156, 1.2953, -0.1521}));
  EXPECT_NEAR(*runOn(data).model().noise, 3.2434, 1e-4);
  data.model.loss = absolute;
  EXPECT_THAT(runOn(data).mostProbable(), near({-39.6899, 0.8319, 0.5739, -0.0609}));
  EXPECT_NEAR(*runOn(data).model().noise, 42.0812 / 17, 1e-4);
  data.model = {.noise = 3, .weight = 2};
  EXPECT_THAT(runOn(data).mostProbable(),
              testing::ElementsAre(testing::Ne(0), testing::Gt(0), testing::Gt(0), 0));
  EXPECT_THAT(runOn(regressionCases()[2]).leastSquares(), testing::IsEmpty());
}

TEST(Regression, FindsTheLikeliestWeightOrWarns) {
  for (RegressionCase data : regressionCases()) {
    if (data.likeliestWeight == 0) continue;
    data.model.weight.reset();
    EXPECT_NEAR(*runOn(data).model().weight / data.likeliestWeight, 1, 0.025);
  }
  const RegressionRun useless({{1, 2, 3, 4}}, {1, -1, -1, 1}, {.noise = 1});
  EXPECT_THAT(useless.warnings(),
              testing::ElementsAre(testing::HasSubstr("do not settle the weight")));
}

/// The answer is by quadrature of the marginal likelihood, which has a lower peak near 0.6.
TEST(Regression, FindsTheHigherOfTwoPeaksInTheWeight) {
  std::vector<double> years;
  std::vector<double> squares;
  std::vector<double> response;
  for (int t = -15; t <= 15; ++t) {
    years.push_back(2005 + t);
    squares.push_back(years.back() * years.back());
    response.push_back(0.3 * t + 0.03 * t * t);
  }
  const RegressionRun run({years, squares}, response, {.noise = 1});
  EXPECT_NEAR(*run.model().weight / 0.000944, 1, 0.03);
  EXPECT_THAT(run.warnings(), testing::IsEmpty());
}

TEST(Regression, DoubtsANoiseThatOutliersOrRoundingRaise) {
  Inputs inputs(2);
  std::vector<std::vector<double>> powers(5);
  std::vector<double> response;
  for (int row = 0; row < 100; ++row) {
    for (int k = 0; k < 5; ++k) powers[k].push_back(std::pow(1950 + 0.7 * row, k + 1));
    response.push_back(0.1 * row + inputs.between(-1, 1));
  }
  const auto warningsOf = [&](const std::vector<std::vector<double>>& features,
                              RegressionLoss loss) {
    return RegressionRun(features, response, {.loss = loss, .weight = 1}).warnings();
  };
  const auto saying = [](const char* words) {
    return testing::ElementsAre(testing::HasSubstr(words));
  };
  EXPECT_THAT(warningsOf(powers, RegressionLoss::Squared), saying("six digits"));
  EXPECT_THAT(warningsOf({powers[0], powers[0], powers[1]}, absolute), testing::IsEmpty());
  response[7] = 9999;
  EXPECT_THAT(warningsOf({powers[0]}, absolute), saying("suggest a noise of 0."));
}

TEST(Regression, WarnsOfAStepThatWidensTheIntervals) {
  RegressionCase data = regressionCases()[0];
  const auto tooLong = testing::Contains(testing::HasSubstr("long for this target"));
  EXPECT_THAT(runOn(data, {"explicit", 0.02}).warnings(), tooLong);
  data.model.weight = 20;
  EXPECT_THAT(runOn(data, {"explicit", 0.002}).warnings(), tooLong);
  EXPECT_THAT(runOn(data, {"metropolis", 0.002}).warnings(), testing::IsEmpty());
}

TEST(Regression, NamesWhatIsWrongWithItsData) {
  const std::vector<double> y{1, 3, 2, 5, 4};
  const std::vector<double> x{1, 2, 3, 4, 5};
  const auto running = [&](const std::vector<std::vector<double>>& features,
                           RegressionModel model = {}) {
    return [=] { RegressionRun(features, y, model); };
  };
  EXPECT_THAT(running({}), refusesWith("features.length"));
  EXPECT_THAT(running({x, {1, 2}}), refusesWith("features[1] must be a column as long"));
  EXPECT_THAT(running({{1, 2, NAN, 4, 5}}), refusesWith("features[0][2]"));
  EXPECT_THAT(running({std::vector(5, 0.1)}),
              refusesWith("features[0] must be a column that varies"));
  EXPECT_THAT(running({y}), refusesWith("explain it exactly"));
  EXPECT_THAT(running({x, x, x, x, x}, {.estimates = RegressionEstimates::Fixed}),
              refusesWith("5 rows and 5 features"));
  EXPECT_THAT(running({x, x}, {.weight = 0}), refusesWith("collinear"));
  EXPECT_THAT(running({x}, {.noise = 0}), refusesWith("model.noise"));
}

TEST(Regression, RefusesAFeatureThatVariesOnlyByRounding) {
  const auto running = [](double usual, double other) {
    return [=] { RegressionRun({{usual, other, usual, usual, other}}, {1, 3, 2, 5, 4}); };
  };
  EXPECT_THAT(running(0.3, 0.1 + 0.2), refusesWith("constant one; got always 0.3, up to rounding"));
  EXPECT_THAT(running(-3e20, -3e20 * (1 + 2e-15)), refusesWith("up to rounding"));
  // A spreadsheet saves 15 digits.
  EXPECT_THAT(running(1, 0.999999999999999), refusesWith("up to rounding"));
  EXPECT_NO_THROW(running(1e-20, 2e-20)());
  EXPECT_NO_THROW(running(1.7e12, 1.7e12 + 1)());
}

TEST(Regression, NamesTheRoundingOfAResponseWithAHugeOffset) {
  const auto runWith = [](double offset, double noise, const RegressionModel& model = {}) {
    Inputs inputs(3);
    std::vector<double> x(50);
    std::vector<double> y(50);
    for (std::size_t i = 0; i < x.size(); ++i) {
      x[i] = inputs.between(-5, 5);
      y[i] = offset + 2 * x[i] + noise * inputs.between(-1.7, 1.7);
    }
    return RegressionRun({x}, y, model);
  };
  const auto namesRounding = testing::ElementsAre(isNote(NoteKind::Rounding, "near 1e+15"));
  EXPECT_THAT([&] { runWith(1e15, 0.8); }, refusesWith("rounding of a response near 1e+15"));
  EXPECT_THAT(runWith(1e15, 1.5).notes(), namesRounding);
  EXPECT_THAT(runWith(1e15, 1, {.noise = 1}).notes(), namesRounding);
  EXPECT_THAT(runWith(1e12, 1).notes(), testing::IsEmpty());
}

TEST(Regression, StartsApartAndWarnsIfItsChainsStayThere) {
  for (const int draws : {30, 150}) {
    const RegressionRun run = runOn(regressionCases()[0], {"explicit", 1e-7}, draws);
    EXPECT_GT(run.summary()[1].rhat, 2);
    EXPECT_THAT(run.warnings(), testing::Contains(testing::HasSubstr("not mixed")));
  }
}

}  // namespace
}  // namespace langevin::test
