#include "langevin/exact_law.hpp"
#include "langevin/potentials/denoising_law.hpp"
#include "langevin/potentials/penalty.hpp"
#include "support/plane_runs.hpp"

namespace langevin::test {
namespace {

struct PlainIntegral {
  double mass = 0;
  double mean = 0;
  double square = 0;
};

/// By the midpoint rule on [−reach, reach].
PlainIntegral plainIntegral(double reach, int cells, const std::function<double(double)>& density) {
  PlainIntegral sums;
  for (int i = 0; i < cells; ++i) {
    const double z = reach * ((2 * i + 1.0) / cells - 1);
    const double mass = density(z);
    sums = {sums.mass + mass, sums.mean + mass * z, sums.square + mass * z * z};
  }
  return {sums.mass, sums.mean / sums.mass, sums.square / sums.mass};
}

PlainIntegral plainDenoising(Penalty penalty, double weight, double variance, double t, int cells) {
  return plainIntegral(8, cells, [&](double z) {
    return std::exp(-weight * detail::penaltyValue(penalty, z) -
                    (z - t) * (z - t) / (2 * variance));
  });
}

TEST(DenoisingLaw, HasTheMeanAndTheDrawsOfPlainQuadrature) {
  Inputs inputs(3);
  detail::RandomStream random(3);
  for (int trial = 0; trial < 12; ++trial) {
    const Penalty penalty = trial % 2 == 0 ? Penalty::L1 : Penalty::Mixed;
    const double weight = std::pow(10, inputs.between(-1, 2));
    const double variance = std::pow(10, inputs.between(-2, 0));
    std::vector<float> t(20'000, static_cast<float>(inputs.between(-2, 2)));
    const PlainIntegral plain = plainDenoising(penalty, weight, variance, t[0], 200'000);
    detail::DenoisingLaw law(penalty, weight, variance);
    float mean = 0;
    law.mean({t.data(), 1}, &mean);
    EXPECT_NEAR(mean, plain.mean, 2e-4 * std::sqrt(variance)) << trial;

    law.draw(t, t.data(), random);
    std::vector<double> values(t.begin(), t.end());
    EXPECT_TRUE(agrees(Estimate(values), plain.mean)) << trial;
    for (double& value : values) value = (value - plain.mean) * (value - plain.mean);
    EXPECT_TRUE(agrees(Estimate(values), plain.square - plain.mean * plain.mean)) << trial;
  }
}

TEST(Proximal, IsExactAtALongStep) {
  for (const Operator op : {Operator::Identity, Operator::Difference}) {
    const SplitTarget target{.op = op};
    const Moments exact = exactLaw(target).moments;
    const PlaneRun run = runFor(25, target, {"proximal", 2.0}, {.chains = 20'000});
    EXPECT_TRUE(agrees(meanOfX(run), exact.mean[0]));
    EXPECT_TRUE(agrees(meanSquareOfX(run), exact.covariance[0][0] + exact.mean[0] * exact.mean[0]));
    EXPECT_TRUE(agrees(averageOf(run, std::multiplies()),
                       exact.covariance[0][1] + exact.mean[0] * exact.mean[1]));
  }
}

TEST(SplitGibbsAndTweedie, SampleTheTargetWithItsKinkedPartBlurred) {
  constexpr double blur = 0.3;
  for (const Operator op : {Operator::Identity, Operator::Difference}) {
    // The penalised quantity t is y, or y − x. Under F it is normal about 1, with the variance
    // ‖K‖².
    const double norm = op == Operator::Identity ? 1 : 2;
    const PlainIntegral law = plainIntegral(7, 500, [&](double t) {
      return std::exp(-(t - 1) * (t - 1) / (2 * norm)) *
             plainDenoising(Penalty::Mixed, 5, norm * blur, t, 4000).mass;
    });
    for (const auto& [sampler, iterations] :
         {std::pair<Sampler, int>{{"split-gibbs", blur}, 40}, {{"tweedie", 0.005, blur}, 700}}) {
      const PlaneRun run = runFor(iterations, SplitTarget{.op = op}, sampler);
      const auto t = [&](double x, double y) { return y - (norm - 1) * x; };
      EXPECT_TRUE(agrees(averageOf(run, t), law.mean)) << sampler.scheme;
      EXPECT_TRUE(
          agrees(averageOf(run, [&](double x, double y) { return t(x, y) * t(x, y); }), law.square))
          << sampler.scheme;
    }
  }
}

TEST(DenoiserSchemes, RefuseAFormulaAndAMissingBlur) {
  EXPECT_THAT(
      [] {
        PlaneRun(Formula("x^2 + y^2"), {"proximal", 0.1});
      },
      refusesWith("built-in targets"));
  EXPECT_THAT([] { PlaneRun(SplitTarget{}, {"tweedie", 0.1}); }, refusesWith("sampler.smoothing"));
}

}  // namespace
}  // namespace langevin::test
