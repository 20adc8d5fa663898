#include "langevin/terms/domain.hpp"

#include <algorithm>
#include <cmath>

#include "langevin/support/checks.hpp"

namespace langevin::detail {
namespace {

/// Rounds a bound to single precision towards the inside, so that no sample lies beyond the bound
/// that was given. `outside` is the infinity that means no bound.
float roundedInwards(std::string_view field, double bound, float outside) {
  if (bound == outside) return outside;
  const auto nearest = static_cast<float>(checkBetween(field, bound, -maxMagnitude));
  const bool isBeyond = outside < 0 ? nearest < bound : nearest > bound;
  return isBeyond ? std::nextafter(nearest, -outside) : nearest;
}

}  // namespace

Domain::Domain(std::optional<double> lower, std::optional<double> upper) {
  if (lower) lower_ = roundedInwards("model.lower", *lower, -infinity);
  if (upper) upper_ = roundedInwards("model.upper", *upper, infinity);
  if (lower_ >= upper_)
    refuse("model.upper", "above the lower bound, " + show(*lower), show(*upper));
}

bool Domain::containsAll(std::span<const float> x, float shift) const {
  return !isBounded() ||
         std::all_of(x.begin(), x.end(), [&](float value) { return contains(value + shift); });
}

void Domain::project(Batch x) const {
  if (!isBounded()) return;
  for (std::size_t i = 0; i < x.size(); ++i) x.data()[i] = std::clamp(x.data()[i], lower_, upper_);
}

void Domain::reflect(Batch x, float* velocities) const {
  if (!isBounded()) return;
  const double width = double{upper_} - lower_;
  for (std::size_t i = 0; i < x.size(); ++i) {
    float& value = x.data()[i];
    if (contains(value)) continue;
    const bool isBelow = value < lower_;
    const double bound = isBelow ? lower_ : upper_;
    // The path repeats after it has crossed the interval twice.
    const double overshoot = std::fmod(std::abs(value - bound), 2 * width);
    const bool isReversed = overshoot <= width;
    const double depth = isReversed ? overshoot : 2 * width - overshoot;
    value = std::clamp(static_cast<float>(isBelow ? bound + depth : bound - depth), lower_, upper_);
    if (velocities && isReversed) velocities[i] = -velocities[i];
  }
}

}  // namespace langevin::detail
