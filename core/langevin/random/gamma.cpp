#include "langevin/random/gamma.hpp"

#include "langevin/support/portable_math.hpp"

namespace langevin::detail {

std::vector<double> drawGammas(double shape, std::size_t count, RandomStream& random) {
  if (shape < 1) {
    // Gamma(a) has the law of Gamma(a + 1) · u^(1/a), for a uniform u.
    std::vector<double> draws = drawGammas(shape + 1, count, random);
    const std::span<const float> exponentials = random.exponentials(count);
    for (std::size_t i = 0; i < count; ++i) draws[i] *= portableExp(-exponentials[i] / shape);
    return draws;
  }
  // Marsaglia and Tsang (2000) propose d · (1 + z/√(9d))³ for a normal z.
  const double d = shape - 1.0 / 3;
  const double scale = 1 / std::sqrt(9 * d);
  std::vector<double> draws;
  while (draws.size() < count) {
    const std::span<const float> drawn = random.exponentials(count - draws.size());
    const std::vector<float> allowances(drawn.begin(), drawn.end());
    const std::span<const float> normals = random.normals(allowances.size());
    for (std::size_t i = 0; i < allowances.size(); ++i) {
      const double z = normals[i];
      const double root = 1 + scale * z;
      const double cube = root * root * root;
      if (cube > 1e-300 && d * (cube - 1 - portableLog(cube)) - z * z / 2 < allowances[i])
        draws.push_back(d * cube);
    }
  }
  return draws;
}

}  // namespace langevin::detail
