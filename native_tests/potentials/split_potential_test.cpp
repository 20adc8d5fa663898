#include "langevin/potentials/split_potential.hpp"

#include "support/helpers.hpp"

namespace langevin::test {
namespace {

SplitTarget anyTarget(Inputs& inputs) {
  return {{inputs.between(-3, 3), inputs.between(-3, 3)},
          inputs.coin() ? Penalty::Mixed : Penalty::L1,
          inputs.from(0, 5) == 0 ? 0 : inputs.between(0, 10),
          inputs.coin() ? Operator::Identity : Operator::Difference};
}

/// Calls `check(target, x, chains)` for random targets and batches of points.
template <class Check>
void forAnySplitTarget(Check check) {
  Inputs inputs(2);
  for (int trial = 0; trial < 100; ++trial) {
    const std::size_t chains = inputs.from(1, 40);
    std::vector<float> x = inputs.floats(2 * chains, -3, 3);
    x[0] = x[chains] = 0;  // the first chain sits on every kink
    check(anyTarget(inputs), x, chains);
  }
}

Point pointOf(const std::vector<float>& batch, std::size_t chain) {
  return {batch[chain], batch[batch.size() / 2 + chain]};
}

TEST(Evaluate, GivesThePapersPotential) {
  const Evaluation mixed = evaluate({}, {-4, 3});
  EXPECT_DOUBLE_EQ(mixed.value, (16 + 4) / 2.0 + 5 * (2.0 / 3 * 8 + 3));
  EXPECT_EQ(mixed.subgradient, (Point{-4 - 5 * 2, 2 + 5}));

  const Evaluation l1 = evaluate({.penalty = Penalty::L1, .op = Operator::Difference}, {3, 1});
  EXPECT_DOUBLE_EQ(l1.value, 4.5 + 5 * 2);
  EXPECT_EQ(l1.subgradient, (Point{3 + 5, 0 - 5}));
}

TEST(Evaluate, TakesNothingFromThePenaltyOnAKink) {
  EXPECT_EQ(evaluate({}, {0, 0}).subgradient, (Point{0, -1}));
  EXPECT_EQ(evaluate({.op = Operator::Difference}, {2, 2}).subgradient, (Point{2, 1}));
}

TEST(SplitPotential, SubgradientsAgreeWithEvaluate) {
  forAnySplitTarget([](const SplitTarget& target, std::vector<float>& x, std::size_t chains) {
    std::vector<float> slopes(x.size());
    detail::SplitPotential(target).subgradient(batchOf(x, chains), batchOf(slopes, chains));
    for (std::size_t chain = 0; chain < chains; ++chain) {
      EXPECT_THAT(pointOf(slopes, chain),
                  testing::Pointwise(testing::DoubleNear(1e-5),
                                     evaluate(target, pointOf(x, chain)).subgradient));
    }
  });
}

TEST(SplitPotential, ChangesAgreeWithEvaluate) {
  forAnySplitTarget([](const SplitTarget& target, std::vector<float>& x, std::size_t chains) {
    std::vector<float> to(x.rbegin(), x.rend());
    std::vector<double> changes(chains);
    detail::SplitPotential(target).addChange(batchOf(x, chains), batchOf(to, chains), changes);
    for (std::size_t chain = 0; chain < chains; ++chain) {
      EXPECT_NEAR(
          changes[chain],
          evaluate(target, pointOf(to, chain)).value - evaluate(target, pointOf(x, chain)).value,
          5e-5);
    }
  });
}

TEST(SplitPotential, NoNearbyPointBeatsTheProx) {
  forAnySplitTarget([](SplitTarget target, std::vector<float>& x, std::size_t chains) {
    constexpr double strength = 0.2;
    std::vector<float> proxes(x.size());
    detail::SplitPotential(target).prox(batchOf(x, chains), strength, batchOf(proxes, chains));
    target.weight *= strength;
    for (std::size_t chain = 0; chain < chains; ++chain) {
      target.center = pointOf(x, chain);  // now U is what the prox minimises
      const Point best = pointOf(proxes, chain);
      for (const double dx : {-1e-3, 0.0, 1e-3}) {
        for (const double dy : {-1e-3, 0.0, 1e-3}) {
          EXPECT_LE(evaluate(target, best).value,
                    evaluate(target, {best[0] + dx, best[1] + dy}).value);
        }
      }
    }
  });
}

}  // namespace
}  // namespace langevin::test
