#include "langevin/total_variation/tv_prox.hpp"

#include "support/helpers.hpp"
#include "support/plain_posterior.hpp"

namespace langevin::test {
namespace {

TEST(TvProx, MinimisesItsObjective) {
  Inputs inputs(8);
  for (int trial = 0; trial < 60; ++trial) {
    const detail::Shape shape{inputs.from(1, 12), inputs.from(1, 6)};
    const ImageModel model = inputs.model();
    const double threshold = inputs.between(0.001, 0.1);
    const std::vector<float> x = inputs.floats(shape.pixels(), 0, 1);
    std::vector<float> out(x.size());
    detail::TvProx(shape, 1, 1e-5).apply({shape, model.tv}, x.data(), threshold, out.data());

    const PlainPosterior plain({shape, x}, model);
    const auto objective = [&](const std::vector<double>& u) {
      double total = threshold * plain.totalVariation(u);
      for (std::size_t i = 0; i < u.size(); ++i) total += std::pow(u[i] - x[i], 2) / 2;
      return total;
    };
    const std::vector<double> best(out.begin(), out.end());
    for (int probe = 0; probe < 40; ++probe) {
      std::vector<double> other = best;
      const std::size_t first = inputs.from(0, other.size() - 1);
      const std::size_t last = std::min(first + inputs.from(0, 2), other.size() - 1);
      const double shift = inputs.between(-0.01, 0.01);
      for (std::size_t i = first; i <= last; ++i) other[i] += shift;
      EXPECT_GE(objective(other), objective(best) - 1e-6) << trial;
    }
  }
}

TEST(TvProx, ComesCloseAtItsDefaultToleranceFromAnyWarmStart) {
  Inputs inputs(9);
  const detail::Shape shape{40, 30};
  for (const TotalVariation kind : {TotalVariation::Anisotropic, TotalVariation::Isotropic}) {
    detail::TvProx warm(shape, 1);
    for (const double threshold : {3e-3, 3e-4, 3e-5, 0.0}) {
      const std::vector<float> x = inputs.floats(shape.pixels(), 0.45, 0.55);
      std::vector<float> quick(x.size());
      std::vector<float> tight(x.size());
      warm.apply({shape, kind}, x.data(), threshold, quick.data());
      detail::TvProx(shape, 0, 1e-6).apply({shape, kind}, x.data(), threshold, tight.data());
      EXPECT_THAT(
          quick, testing::Pointwise(testing::FloatNear(static_cast<float>(threshold / 10)), tight));
    }
  }
}

}  // namespace
}  // namespace langevin::test
