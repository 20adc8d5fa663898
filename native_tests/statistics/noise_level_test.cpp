#include "langevin/statistics/noise_level.hpp"

#include "langevin/potentials/observation.hpp"
#include "support/helpers.hpp"

namespace langevin::test {
namespace {

TEST(NoiseLevel, IsFoundBesideEdgesAndSlopes) {
  const detail::Shape shape{150, 120};
  std::vector<float> original(shape.pixels());
  for (std::size_t row = 0; row < shape.height; ++row) {
    for (std::size_t column = 0; column < shape.width; ++column) {
      const bool inDisc =
          std::hypot(static_cast<double>(row) - 60, static_cast<double>(column) - 70) < 40;
      original[row * shape.width + column] = static_cast<float>(column) / 400 + (inDisc ? 0.5F : 0);
    }
  }
  for (const double noise : {0.005, 0.05, 0.3}) {
    const std::vector<float> observed = detail::observe({shape, original}, {.noise = noise}, 1);
    EXPECT_NEAR(detail::noiseLevel({shape, observed}) / noise, 1, 0.06);
  }
}

TEST(NoiseLevel, StillGivesUsableSettingsWhereThereIsNothingToMeasure) {
  const std::vector<float> flat(12, 0.5F);
  for (const detail::Shape shape : {detail::Shape{4, 3}, detail::Shape{12, 1}}) {
    EXPECT_EQ(detail::noiseLevel({shape, flat}), 0);
    EXPECT_EQ(detail::suggestFor({shape, flat}).noise, 1e-3);
  }
}

}  // namespace
}  // namespace langevin::test
