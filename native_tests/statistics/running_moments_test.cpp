#include "langevin/statistics/running_moments.hpp"

#include "support/helpers.hpp"

namespace langevin::test {
namespace {

TEST(RunningMoments, StayAccurateOverTenMillionValuesFarFromZero) {
  constexpr int count = 10'000'000;
  constexpr double offset = 1000;
  detail::RunningMoments moments(1);
  Inputs inputs(11);
  double sum = 0;
  double squares = 0;
  for (int i = 0; i < count; ++i) {
    // A slow trend as well, which a shift fixed at the start would not follow.
    const std::array value{static_cast<float>(offset + i * 1e-8 + inputs.between(-0.01, 0.01))};
    moments.add(value);
    sum += value[0] - offset;
    squares += (value[0] - offset) * (value[0] - offset);
  }
  EXPECT_FLOAT_EQ(moments.mean()[0], static_cast<float>(offset + sum / count));
  EXPECT_FLOAT_EQ(moments.variance()[0],
                  static_cast<float>(squares / count - std::pow(sum / count, 2)));
}

TEST(RunningMoments, AgreeWithTwoPassesAfterAnyNumberOfArrays) {
  constexpr std::size_t size = 19;
  detail::RunningMoments moments(size);
  Inputs inputs(12);
  std::vector<double> last;
  for (int count = 1; count <= 600; ++count) {
    const std::vector<float> values = inputs.floats(size, -1, 3);
    moments.add(values);
    last.push_back(values.back());
    const double mean = std::accumulate(last.begin(), last.end(), 0.0) / count;
    double squares = 0;
    for (const double value : last) squares += (value - mean) * (value - mean);
    EXPECT_NEAR(moments.mean().back(), mean, 1e-6);
    EXPECT_NEAR(moments.variance().back(), squares / count, 1e-5);
  }
}

}  // namespace
}  // namespace langevin::test
