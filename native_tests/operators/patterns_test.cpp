#include "langevin/operators/patterns.hpp"

#include "support/helpers.hpp"
#include "support/plain_operators.hpp"

namespace langevin::test {
namespace {

/// Σ tap · right^a · up^b
double momentOf(const detail::FlatPicture& kernel, int a, int b) {
  Plane taps(kernel.shape, kernel.pixels.data());
  double total = 0;
  taps.forEachPixel([&](auto i, auto j) {
    total += taps(i, j) * std::pow(j - taps.width / 2, a) * std::pow(taps.height / 2 - i, b);
  });
  return total;
}

TEST(Kernels, HaveTheMomentsOfTheirShapes) {
  const detail::FlatPicture smear = detail::motionKernel(20, 30);
  EXPECT_NEAR(momentOf(smear, 0, 0), 1, 1e-6);
  EXPECT_NEAR(momentOf(smear, 2, 0), 400.0 / 12 * 0.75, 0.2);
  EXPECT_NEAR(momentOf(smear, 1, 1), 400.0 / 12 * std::sqrt(3) / 4, 0.2);
  EXPECT_NEAR(momentOf(detail::discKernel(6), 0, 2), 36.0 / 4, 0.2);
  EXPECT_EQ(detail::motionKernel(3, 0).pixels, std::vector(3, 1.0F / 3));
}

TEST(Frequencies, AreSymmetricAndKeepTheirShare) {
  using Pattern = detail::FrequencyPattern;
  for (const Pattern pattern : {Pattern::Spokes, Pattern::Rows, Pattern::Random, Pattern::Low}) {
    const detail::FlatPicture picture = frequenciesOf(pattern, 0.3, {60, 45});
    Plane keep(picture.shape, picture.pixels.data());
    EXPECT_EQ(keep(0, 0), 1);
    EXPECT_NEAR(Estimate(keep.values).mean, 0.32, 0.025);
    keep.forEachPixel(
        [&](auto i, auto j) { ASSERT_EQ(keep(i, j), keep((45 - i) % 45, (60 - j) % 60)); });
  }
}

}  // namespace
}  // namespace langevin::test
