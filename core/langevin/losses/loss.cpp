#include "langevin/losses/loss.hpp"

#include <utility>

namespace langevin::detail {

double Loss::prox(double z, double y, double strength) const {
  // The root of u + strength · ℓ′(u) = z lies between z and one explicit gradient step from z.
  double low = z;
  double high = z - strength * slope(z, y);
  if (high < low) std::swap(low, high);
  for (int round = 0; round < 40; ++round) {
    const double middle = (low + high) / 2;
    (middle + strength * slope(middle, y) < z ? low : high) = middle;
  }
  return (low + high) / 2;
}

}  // namespace langevin::detail
