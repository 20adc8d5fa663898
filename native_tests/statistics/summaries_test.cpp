#include "langevin/statistics/histogram.hpp"
#include "langevin/statistics/line_law.hpp"
#include "langevin/statistics/picture_error.hpp"
#include "langevin/statistics/point_moments.hpp"
#include "support/helpers.hpp"

namespace langevin::test {
namespace {

using Floats = std::vector<float>;

TEST(Histogram, SharesCountValuesOutsideInTheTotal) {
  EXPECT_THAT(detail::histogram(Floats{-1, -0.5, 0, 0.99F, 1, -7, 1e15F, 0.5}, {-1, 1, 2}),
              testing::ElementsAre(2.0 / 8, 3.0 / 8));
  EXPECT_THAT(
      detail::histogram(Floats{0.5, 2.5, 2.5, 9}, Floats{0.5, 1.5, 1.5, 0}, {0, 3, 3}, {0, 2, 2}),
      testing::ElementsAre(0.25, 0, 0, 0, 0, 0.5));
}

TEST(Histogram, PutsZeroAboveAnEdgeAtZero) {
  for (std::size_t below = 1; below < 60; ++below) {
    const detail::Bins bins{-0.1 * static_cast<double>(below), 0.7, below + 7};
    EXPECT_EQ(detail::histogram(Floats{0}, bins)[below], 1) << below;
  }
}

TEST(PointMoments, DivideByTheNumberOfPoints) {
  const Moments moments = detail::momentsOf(Floats{1, 3}, Floats{4, 0});
  EXPECT_EQ(moments.mean, (Point{2, 2}));
  EXPECT_EQ(moments.covariance, (std::array<Point, 2>{{{1, -2}, {-2, 4}}}));
}

TEST(Psnr, IsTwentyDecibelsForAnErrorOfATenth) {
  EXPECT_NEAR(detail::psnr(Floats{0.1F, 0.4F}, Floats{0, 0.5}), 20, 1e-5);
}

TEST(LineLaw, MixesCellsAndAtoms) {
  // A quarter on [−1, 0], half at 0, and a quarter on [0, 3].
  const detail::LineLaw law({-1, 0, 0, 3}, std::vector<double>{1, 2, 1});
  EXPECT_DOUBLE_EQ(law.mean(), 0.25);
  EXPECT_DOUBLE_EQ(law.variance(), 0.25 / 3 + 0.25 * 3 - 0.0625);
  EXPECT_EQ(law.massAt(0), 0.5);
  EXPECT_EQ(law.massAt(-1), 0);
  EXPECT_EQ(law.massBelow(0), 0.25);
  EXPECT_EQ(law.massBelow(1.5), 0.875);
  EXPECT_EQ(law.quantile(0.6), 0);
  EXPECT_EQ(law.quantile(0.875), 1.5);
}

}  // namespace
}  // namespace langevin::test
