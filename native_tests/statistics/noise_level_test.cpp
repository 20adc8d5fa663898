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
    const std::vector<float> observed =
        detail::observe({shape, original}, {.noise = noise}, 1).pixels;
    EXPECT_NEAR(detail::noiseLevel({shape, observed}).value_or(0) / noise, 1, 0.06);
  }
}

TEST(NoiseLevel, IsNotHeldBetweenAFloorAndACeiling) {
  const detail::Shape shape{80, 80};
  std::vector<float> dark(shape.pixels(), 0.001F);
  dark[500] = 1;
  for (const double noise : {2e-5, 5000.0}) {
    const std::vector<float> observed = detail::observe({shape, dark}, {.noise = noise}, 1).pixels;
    EXPECT_NEAR(detail::noiseLevel({shape, observed}).value_or(0) / noise, 1, 0.08);
  }
}

TEST(NoiseLevel, IsDeclinedWhereThereIsNothingToMeasure) {
  const std::vector<float> few = {0, 3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5};
  EXPECT_FALSE(detail::noiseLevel({{4, 3}, few}));
  EXPECT_FALSE(detail::noiseLevel({{12, 1}, few}));

  // A slope leaves only rounding, and stray pixels are not white noise.
  const detail::Shape shape{60, 60};
  std::vector<float> clean(shape.pixels());
  for (std::size_t i = 0; i < clean.size(); ++i) {
    clean[i] = i % 401 == 0 ? 9 : static_cast<float>(i) / 3599;
  }
  EXPECT_FALSE(detail::noiseLevel({shape, clean}));
}

}  // namespace
}  // namespace langevin::test
