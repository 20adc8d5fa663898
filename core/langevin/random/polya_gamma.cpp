#include "langevin/random/polya_gamma.hpp"

#include <numbers>
#include <numeric>

#include "langevin/random/inverse_gaussian.hpp"
#include "langevin/support/portable_math.hpp"

// Rejection sampling by alternating series (Devroye, 2009; Polson, Scott and Windle, 2013).
//
// PG(1, z) is J/4, where J has the tilted Jacobi law with the tilt c = |z|/2. The first term of its
// density's series is the envelope. Below a boundary that is 2e⁻ᶜ times an inverse Gaussian density
// with the mean 1/c, and above it (π/2) exp(−(π²/8 + c²/2) J). The inverse Gaussian is drawn whole
// and rejected beyond the boundary, which saves computing its truncated mass.
namespace langevin::detail {
namespace {

constexpr double piSquared = std::numbers::pi * std::numbers::pi;
/// Where the density of J changes from one series to the other.
constexpr double seriesBoundary = 0.64;

/// Whether u ≤ Σₙ (−1)ⁿ (2n + 1) exp(−n(n + 1) · rate). The terms fall, so the partial sums lie
/// below and above the limit in turn, and the first few nearly always decide.
bool isBelowSeries(double u, double rate) {
  // No rate is below 2/0.64, so the first partial sum is at least this.
  if (u <= 0.994) return true;
  double sum = 1;
  for (int n = 1;; ++n) {
    const double term = (2 * n + 1) * portableExp(-n * (n + 1) * rate);
    sum += n % 2 == 1 ? -term : term;
    if (n % 2 == 1 && u <= sum) return true;
    if (n % 2 == 0 && u > sum) return false;
  }
}

}  // namespace

std::vector<double> drawPolyaGammas(std::span<const double> z, RandomStream& random) {
  std::vector<double> draws(z.size());
  std::vector<std::size_t> pending(z.size());
  std::iota(pending.begin(), pending.end(), 0);
  while (!pending.empty()) {
    std::vector<double> tilts(pending.size());
    for (std::size_t k = 0; k < pending.size(); ++k) tilts[k] = std::abs(z[pending[k]]) / 2;
    const std::vector<double> bodies = drawInverseGaussians(tilts, random);
    const std::vector<double> uniforms = random.uniforms(2 * pending.size());
    const std::span<const float> exponentials = random.exponentials(pending.size());

    std::vector<std::size_t> rejected;
    for (std::size_t k = 0; k < pending.size(); ++k) {
      const double tailRate = piSquared / 8 + tilts[k] * tilts[k] / 2;
      const double tailOdds =
          std::numbers::pi / (4 * tailRate) * portableExp(tilts[k] - tailRate * seriesBoundary);
      const bool isTail = uniforms[2 * k] * (1 + tailOdds) < tailOdds;
      const double j = isTail ? seriesBoundary + exponentials[k] / tailRate : bodies[k];
      const bool isInPiece = isTail || j <= seriesBoundary;
      if (isInPiece && isBelowSeries(uniforms[2 * k + 1], isTail ? piSquared * j / 2 : 2 / j)) {
        draws[pending[k]] = j / 4;
      } else {
        rejected.push_back(pending[k]);
      }
    }
    pending = std::move(rejected);
  }
  return draws;
}

}  // namespace langevin::detail
