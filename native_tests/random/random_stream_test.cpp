#include "langevin/random/random_stream.hpp"

#include <algorithm>

#include "support/helpers.hpp"

namespace langevin::test {
namespace {

using detail::RandomStream;

std::vector<float> normalDraws(std::size_t count, std::uint64_t seed,
                               RandomStream::Purpose purpose = RandomStream::Purpose::Sampling) {
  RandomStream random(seed, purpose);
  const std::span<const float> draws = random.normals(count);
  return {draws.begin(), draws.end()};
}

/// The correlation of standardised a[i] and b[i + lag], in standard errors.
double correlationScore(const std::vector<float>& a, const std::vector<float>& b, std::size_t lag) {
  double sum = 0;
  for (std::size_t i = 0; i + lag < a.size(); ++i) sum += static_cast<double>(a[i]) * b[i + lag];
  return std::abs(sum) / std::sqrt(static_cast<double>(a.size() - lag));
}

/// Turns normal draws into standardised squares, which show dependence that has no correlation.
std::vector<float> standardisedSquares(std::vector<float> draws) {
  for (float& z : draws) z = (z * z - 1) / std::numbers::sqrt2_v<float>;
  return draws;
}

/// Kolmogorov's statistic. A correct sample exceeds 2.3 once in 20,000 times.
template <class Cdf>
double kolmogorovScore(std::vector<float> draws, Cdf cdf) {
  std::sort(draws.begin(), draws.end());
  const auto count = static_cast<double>(draws.size());
  double largest = 0;
  for (std::size_t i = 0; i < draws.size(); ++i) {
    largest = std::max(largest, std::abs(cdf(draws[i]) - (static_cast<double>(i) + 0.5) / count));
  }
  return largest * std::sqrt(count);
}

TEST(RandomStream, EachLaneIsNumPysSfc64) {
  // The 100th output of numpy.random.SFC64 from the states (lane + 1, lane + 11, lane + 21, 1).
  const std::vector<std::uint64_t> expected{
      0xC012608589351656, 0xC8970D65F9DC4F90, 0xBEA435D1C0CD6D5D, 0xA9009440B4088A26,
      0xC7411E4C4305C1F8, 0xFD842BE2E898C353, 0xBBEB24B608C4D827, 0x5C68CF44876D6A7D};
  atEveryVectorWidth([&] {
    detail::Generators generators;
    std::iota(generators.a.begin(), generators.a.end(), 1);
    std::iota(generators.b.begin(), generators.b.end(), 11);
    std::iota(generators.c.begin(), generators.c.end(), 21);
    std::vector<std::uint64_t> bits(99 * expected.size());
    detail::drawBits(generators, 99, bits.data());
    detail::drawBits(generators, 1, bits.data());
    bits.resize(expected.size());
    EXPECT_EQ(bits, expected);
  });
}

TEST(RandomStream, HasTheNormalsMomentsInEveryLane) {
  // E z^k for k = 0 to 12; the variance of z^k is E z^2k − (E z^k)².
  const std::array<double, 13> exact{1, 0, 1, 0, 3, 0, 15, 0, 105, 0, 945, 0, 10395};
  constexpr int groups = 500'000;
  std::array<std::array<double, RandomStream::group>, 7> sums{};
  RandomStream random(1);
  for (int turn = 0; turn < groups; ++turn) {
    const std::span<const float> draws = random.normals(RandomStream::group);
    for (std::size_t lane = 0; lane < draws.size(); ++lane) {
      double power = 1;
      for (std::size_t k = 1; k <= 6; ++k) sums[k][lane] += power *= draws[lane];
    }
  }
  for (std::size_t k = 1; k <= 6; ++k) {
    const double error = std::sqrt((exact[2 * k] - exact[k] * exact[k]) / groups);
    for (const double sum : sums[k])
      EXPECT_NEAR(sum / groups, exact[k], allowedErrors * error) << k;
    const double pooled = std::accumulate(sums[k].begin(), sums[k].end(), 0.0) / 32;
    EXPECT_NEAR(pooled / groups, exact[k], allowedErrors * error / std::sqrt(32)) << k;
  }
}

TEST(RandomStream, FollowsTheNormalDistribution) {
  EXPECT_LT(kolmogorovScore(normalDraws(4'000'000, 2), normalCdf), 2.3);
}

TEST(RandomStream, FollowsTheExponentialDistribution) {
  RandomStream random(3);
  const std::span<const float> draws = random.exponentials(2'000'000);
  EXPECT_LT(kolmogorovScore({draws.begin(), draws.end()}, [](double t) { return -std::expm1(-t); }),
            2.3);
  EXPECT_GE(*std::min_element(draws.begin(), draws.end()), 0);
}

TEST(RandomStream, HasTheNormalsTailsPastFiveSigma) {
  constexpr std::size_t chunk = 4096;
  constexpr int chunks = 200'000;
  std::vector<float> extremes;
  RandomStream random(4);
  for (int turn = 0; turn < chunks; ++turn) {
    for (const float z : random.normals(chunk)) {
      if (std::abs(z) > 4) extremes.push_back(z);
    }
  }
  for (const double sigmas : {4.0, 4.5, 5.0, 5.3}) {
    const double expected = normalCdf(-sigmas) * chunk * chunks;  // 235 past five sigma
    for (const double side : {-1.0, 1.0}) {
      const auto count = std::count_if(extremes.begin(), extremes.end(),
                                       [&](float z) { return side * z > sigmas; });
      EXPECT_NEAR(static_cast<double>(count), expected, allowedErrors * std::sqrt(expected))
          << side * sigmas;
    }
  }
}

TEST(RandomStream, IsUncorrelatedAcrossLanes) {
  constexpr std::size_t groups = 100'000;
  const std::vector<float> draws = normalDraws(groups * RandomStream::group, 5);
  for (const std::vector<float>& values : {draws, standardisedSquares(draws)}) {
    std::vector<std::vector<float>> lanes(RandomStream::group);
    for (std::size_t i = 0; i < values.size(); ++i) lanes[i % lanes.size()].push_back(values[i]);
    for (std::size_t a = 0; a < lanes.size(); ++a) {
      for (std::size_t b = 0; b < a; ++b) {
        EXPECT_LT(correlationScore(lanes[a], lanes[b], 0), allowedErrors) << a << ", " << b;
      }
    }
  }
}

TEST(RandomStream, IsUncorrelatedOverTime) {
  const std::vector<float> draws = normalDraws(2'000'000, 6);
  for (const std::vector<float>& values : {draws, standardisedSquares(draws)}) {
    // Neighbours, one lane's next turns, and one chain's next steps in the paper's experiments.
    for (const std::size_t lag : {1, 2, 3, 15, 16, 17, 31, 32, 33, 64, 96, 1024, 20'000, 24'352}) {
      EXPECT_LT(correlationScore(values, values, lag), allowedErrors) << lag;
    }
  }
}

TEST(RandomStream, SeedsAndPurposesGiveUnrelatedStreams) {
  constexpr std::size_t count = 100'000;
  const std::vector<float> first = normalDraws(count, 0);
  for (const std::vector<float>& other :
       {normalDraws(count, 1), normalDraws(count, std::uint64_t{1} << 32U),
        normalDraws(count, 0, RandomStream::Purpose::Observation)}) {
    for (std::size_t lag = 0; lag <= 4; ++lag) {
      EXPECT_LT(correlationScore(first, other, lag), allowedErrors);
      EXPECT_LT(correlationScore(other, first, lag), allowedErrors);
    }
  }
}

TEST(RandomStream, FirstDrawsOfSuccessiveSeedsAreNormal) {
  std::vector<float> firsts;
  for (std::uint64_t seed = 0; seed < 50'000; ++seed) firsts.push_back(normalDraws(1, seed)[0]);
  EXPECT_LT(kolmogorovScore(firsts, normalCdf), 2.3);
  EXPECT_LT(correlationScore(firsts, firsts, 1), allowedErrors);
}

}  // namespace
}  // namespace langevin::test
