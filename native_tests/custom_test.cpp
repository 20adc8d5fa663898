#include "langevin/custom.hpp"

#include "langevin/errors.hpp"
#include "langevin/plane.hpp"
#include "support/helpers.hpp"

namespace langevin::test {
namespace {

using Eigen::VectorXd;

/// ½‖x‖² + weight · ‖x‖₁, in any dimension.
struct Lasso {
  double weight = 0;

  [[nodiscard]] double value(const VectorXd& x) const {
    return x.squaredNorm() / 2 + weight * x.lpNorm<1>();
  }
  [[nodiscard]] VectorXd subgradient(const VectorXd& x) const { return x + weight * x.cwiseSign(); }
  [[nodiscard]] static VectorXd smoothGradient(const VectorXd& x) { return x; }
  [[nodiscard]] VectorXd prox(const VectorXd& x, double strength) const {
    return x - x.cwiseMax(-strength * weight).cwiseMin(strength * weight);
  }
  [[nodiscard]] static double lipschitz() { return 1; }
};

struct SubgradientOnly {
  Eigen::Index length = 3;
  [[nodiscard]] VectorXd subgradient(const VectorXd& x) const { return x.head(length); }
};

Estimate secondMoment(const CustomRun& run) {
  const Eigen::MatrixXd squares = run.positions().cwiseAbs2();
  return Estimate({squares.data(), squares.data() + squares.size()});
}

TEST(CustomRun, FollowsTheBuiltInTargetStepForStep) {
  for (const char* scheme : {"explicit", "implicit", "myula", "metropolis"}) {
    const Sampler sampler{scheme, 0.05};
    CustomRun custom(Lasso{2}, sampler, Eigen::Vector2d(1, 2), {.chains = 300});
    PlaneRun builtIn({{0, 0}, Penalty::L1, 2}, sampler, {.chains = 300});
    custom.advance(10);
    builtIn.advance(10);
    const Eigen::MatrixXd points = custom.positions();
    for (Eigen::Index chain = 0; chain < points.cols(); ++chain) {
      EXPECT_NEAR(points(0, chain), builtIn.position(chain)[0], 1e-5) << scheme;
      EXPECT_NEAR(points(1, chain), builtIn.position(chain)[1], 1e-5) << scheme;
    }
  }
}

TEST(CustomRun, HasTheKnownVariancesInTenDimensions) {
  const auto settled = [](const Lasso& potential, const Sampler& sampler) {
    CustomRun run(potential, sampler, VectorXd::Zero(10), {.chains = 4000});
    run.advance(100);
    return secondMoment(run);
  };
  // On a standard Gaussian the explicit scheme has the variance 1/(1 − τ/2).
  EXPECT_TRUE(agrees(settled({0}, {"explicit", 0.3}), 1 / (1 - 0.15)));
  // exp(−t²/2 − |t|) has the variance 2 − φ(1)/Φ(−1).
  const double density = std::exp(-0.5) / std::sqrt(2 * std::numbers::pi);
  EXPECT_TRUE(agrees(settled({1}, {"metropolis", 0.15}), 2 - density / normalCdf(-1)));
}

/// Independent standard normals, which fail the test if they are asked about a point out of bounds.
struct Fenced {
  CustomOptions options;

  [[nodiscard]] VectorXd subgradient(const VectorXd& x) const {
    for (std::size_t i = 0; i < options.lower.size(); ++i) {
      if (!(x.data()[i] > options.lower[i] && x.data()[i] < options.upper[i])) ADD_FAILURE() << x;
    }
    return x;
  }
  [[nodiscard]] double value(const VectorXd& x) const { return subgradient(x).squaredNorm() / 2; }
};

TEST(CustomRun, SamplesTruncatedNormalsWithinItsBounds) {
  const CustomOptions options{.chains = 4,
                              .burnIn = 500,
                              .lower = {0, -HUGE_VAL, -0.5, -HUGE_VAL},
                              .upper = {HUGE_VAL, -1, 2, HUGE_VAL}};
  CustomRun run(Fenced{options}, {"auto"}, Eigen::Vector4d(0, -3, 2, 0), options);
  run.advance(500 + 4000 / shortening);
  const auto density = [](double t) {
    return std::exp(-t * t / 2) / std::sqrt(2 * std::numbers::pi);
  };
  const std::vector<Summary> rows = run.summary();
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const double low = options.lower[i];
    const double high = options.upper[i];
    const double mean = (density(low) - density(high)) / (normalCdf(high) - normalCdf(low));
    EXPECT_NEAR(rows[i].mean, mean, allowedErrors * *rows[i].mcseMean) << i;
    EXPECT_GT(rows[i].essBulk, 4000 / shortening) << i;
  }
  EXPECT_LT(run.positions().row(1).maxCoeff(), -1);
}

TEST(CustomRun, NamesWhatIsWrongWithItsBounds) {
  const auto running = [](const CustomOptions& options, const Sampler& sampler = {"auto"}) {
    return [=] { CustomRun(Lasso{1}, sampler, Eigen::Vector2d(1, 1), options); };
  };
  EXPECT_THAT(running({.lower = {0}}), refusesWith("lower must be as long as start"));
  EXPECT_THAT(running({.lower = {0, 3}, .upper = {2, 2}}),
              refusesWith("upper[1] must be above lower[1]"));
  EXPECT_THAT(running({.upper = {NAN, 2}}), refusesWith("upper[0]"));
  EXPECT_THAT(running({.lower = {0, 2}}), refusesWith("start[1] must be within its bounds"));
  EXPECT_THAT(running({.lower = {0, 0}}, {"implicit", 0.1}), refusesWith("With lower or upper"));
}

TEST(CustomRun, SaysWhatASchemeNeeds) {
  const auto running = [](SubgradientOnly potential, const char* scheme, Eigen::Index dimension) {
    return [=] { CustomRun(potential, {scheme, 0.1}, VectorXd::Zero(dimension)).advance(1); };
  };
  EXPECT_NO_THROW(running({}, "explicit", 3)());
  EXPECT_THAT(running({}, "implicit", 3), refusesWith("smoothGradient() and prox()"));
  EXPECT_THAT(running({}, "metropolis", 3), refusesWith("value()"));
  EXPECT_THAT(running({2}, "explicit", 3), refusesWith("The result of subgradient()"));
  EXPECT_THAT(running({}, "explicit", 0), refusesWith("start"));
}

TEST(CustomRun, OffersOnlyTheSchemesThatItCanRun) {
  struct NoLipschitz : SubgradientOnly {
    static VectorXd smoothGradient(const VectorXd& x) { return x; }
  };
  EXPECT_THAT(
      [] {
        CustomRun(NoLipschitz{}, {"prox-sub", 0.1}, VectorXd::Zero(3));
      },
      testing::AllOf(refusesWith("one of \"explicit\", \"grad-sub\", \"kinetic\""),
                     refusesWith("lipschitz()")));
}

TEST(CustomRun, NamesAMemberWithTheWrongSignature) {
  struct Misdeclared : SubgradientOnly {
    static double value(VectorXd& x) { return x.squaredNorm(); }
    double lipschitz = 1;
  };
  EXPECT_THAT(
      [] {
        CustomRun(Misdeclared{}, {"metropolis", 0.1}, VectorXd::Zero(3));
      },
      refusesWith("value() is there, but has the wrong signature"));
  EXPECT_THAT(CustomRun(Misdeclared{}, {.step = 0.1}, VectorXd::Zero(3)).warnings(),
              testing::ElementsAre(testing::HasSubstr("it must be double lipschitz()")));
}

/// A Rayleigh law, which is undefined below 0.
struct Positive {
  static double value(const VectorXd& x) { return x[0] * x[0] / 2 - std::log(x[0]); }
  static VectorXd subgradient(const VectorXd& x) { return x.array() - x.array().sqrt().pow(-2); }
};

TEST(CustomRun, NamesTheMemberThatGaveNaN) {
  const VectorXd outside = VectorXd::Constant(1, -1);
  EXPECT_THAT(
      [&] {
        CustomRun(Positive{}, {"metropolis", 0.1}, outside);
      },
      refusesWith("start must be a point where value() is not NaN; got (-1)"));
  EXPECT_THAT(
      [&] { CustomRun(Positive{}, {.step = 0.1}, outside).advance(1); },
      testing::ThrowsMessage<Diverged>(testing::EndsWith("subgradient() returned NaN at (-1).")));

  // A proposal that leaves the support is only rejected.
  CustomRun run(Positive{}, {"metropolis", 0.3}, VectorXd::Ones(1), {.chains = 4000});
  run.advance(50);
  EXPECT_TRUE(agrees(secondMoment(run), 2));
  EXPECT_THAT(run.warnings(), testing::ElementsAre(testing::HasSubstr("returned NaN")));
}

TEST(CustomRun, SummarisesDrawsThatAreThinnedEvenly) {
  CustomRun run(Lasso{0}, {"auto"}, VectorXd::Zero(2), {.chains = 2, .burnIn = 700});
  run.advance(700);
  EXPECT_THAT(run.draws()[1][1], testing::IsEmpty());
  EXPECT_THAT([&] { return run.summary(); }, testing::Throws<std::logic_error>());
  std::vector<double> everyOther;
  for (int draw = 0; draw < 9000; ++draw) {
    run.advance(1);
    if (draw % 2 == 0) everyOther.push_back(run.positions()(1, 1));
  }
  EXPECT_EQ(run.draws()[1][1], everyOther);
  EXPECT_NEAR(run.summary()[0].q95, 1.645, 0.12);
  EXPECT_THAT(run.warnings(), testing::IsEmpty());
}

TEST(CustomRun, StartsApartInsideTheSupportAndSoNoticesTwoWells) {
  const CustomRun positive(Positive{}, {"auto"}, VectorXd::Constant(1, 0.1), {.chains = 20});
  EXPECT_GT(positive.positions().minCoeff(), 0);
  EXPECT_GT(positive.positions().maxCoeff(), 1);

  struct Wells {
    static double value(const VectorXd& x) { return std::pow(std::abs(x[0]) - 30, 2); }
    static VectorXd subgradient(const VectorXd& x) { return 2 * (x - 30 * x.cwiseSign()); }
  };
  CustomRun run(Wells{}, {"metropolis", 0.1}, VectorXd::Zero(1), {.chains = 2, .burnIn = 200});
  run.advance(350);
  EXPECT_THAT(run.warnings(), testing::ElementsAre(testing::HasSubstr("not mixed")));
}

TEST(CustomRun, StartsApartFromAKinkButNotFromOutsideTheSupport) {
  struct Bounded {
    static double value(const VectorXd& x) { return x[0] < -9 ? HUGE_VAL : std::abs(x[0]); }
    static VectorXd subgradient(const VectorXd& x) { return x / std::abs(x[0]); }
  };
  EXPECT_GT(CustomRun(Bounded{}, {"auto"}, VectorXd::Zero(1), {.chains = 2}).positions().maxCoeff(),
            0);
  EXPECT_THAT([] { CustomRun(Bounded{}, {"auto"}, VectorXd::Constant(1, -10)); },
              refusesWith("infinite"));
}

TEST(CustomRun, WarnsOfRoundingFarFromTheOrigin) {
  struct Far {
    static VectorXd subgradient(const VectorXd& x) { return x.array() - 1e6; }
  };
  EXPECT_THAT(CustomRun(Far{}, {.step = 1e-5}, VectorXd::Constant(1, 1e6)).warnings(),
              testing::ElementsAre(testing::HasSubstr("single precision")));
}

}  // namespace
}  // namespace langevin::test
