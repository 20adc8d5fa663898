#include "langevin/random/inverse_gaussian.hpp"

#include <cmath>

namespace langevin::detail {

// Michael, Schucany and Haas (1976) solve a quadratic and choose one of its two roots at random.
// The roots are written as 1/root and root/t², in which nothing cancels.
std::vector<double> drawInverseGaussians(std::span<const double> t, RandomStream& random) {
  const std::vector<double> chances = random.uniforms(t.size());
  const std::span<const float> normals = random.normals(t.size());
  std::vector<double> draws(t.size());
  for (std::size_t i = 0; i < t.size(); ++i) {
    const double size = std::abs(t[i]);
    const double half = double{normals[i]} * normals[i] / 2 + 1e-30;
    const double root = size + half + std::sqrt(half * (half + 2 * size));
    const bool isSmaller = chances[i] * (root + size) <= root;
    draws[i] = (isSmaller ? 1 : root) / (isSmaller ? root : size * size);
  }
  return draws;
}

}  // namespace langevin::detail
