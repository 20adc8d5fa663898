#include "langevin/statistics/running_quantiles.hpp"

#include "support/helpers.hpp"

namespace langevin::test {
namespace {

TEST(RunningQuantiles, AreExactForAFewValues) {
  detail::RunningQuantiles quantiles(2);
  for (const float value : {3.0F, 1.0F, 5.0F, 2.0F, 4.0F}) quantiles.add(std::array{value, 7.0F});
  EXPECT_THAT(quantiles.at(0.375), testing::ElementsAre(2.5F, 7));
}

TEST(RunningQuantiles, FollowTheSortedValuesOfAwkwardStreams) {
  Inputs inputs(3);
  detail::RunningQuantiles quantiles(5);
  std::array<std::vector<float>, 5> streams;
  for (int i = 0; i < 20'000; ++i) {
    const double u = inputs.between(1e-9, 1);
    const double logistic = std::log(u / (1 - u));
    // Far from 0, skewed, heavy-tailed, after a slow start, and tiny.
    const std::array<double, 5> values{1000 + logistic, -std::log(u),
                                       std::tan(std::numbers::pi * (u - 0.5)),
                                       i < 100 ? 50 + u * 1e-3 : logistic, 1e-12 * logistic};
    const std::vector<float> rounded(values.begin(), values.end());
    quantiles.add(rounded);
    for (std::size_t j = 0; j < streams.size(); ++j) streams[j].push_back(rounded[j]);
  }
  for (const double probability : {0.05, 0.25, 0.5, 0.9, 0.95}) {
    const std::vector<float> found = quantiles.at(probability);
    for (std::size_t j = 0; j < streams.size(); ++j) {
      const auto below = std::count_if(streams[j].begin(), streams[j].end(),
                                       [&](float value) { return value < found[j]; });
      EXPECT_NEAR(static_cast<double>(below) / 20'000, probability, 0.01) << "stream " << j;
    }
  }
}

}  // namespace
}  // namespace langevin::test
