#pragma once

#include <limits>
#include <optional>
#include <span>

#include "langevin/simd/batch.hpp"

namespace langevin::detail {

/// The box in which x lies: one interval for every value. U is infinite outside it.
class Domain {
 public:
  /// All of space.
  Domain() = default;
  /// Refuses bounds that leave no room between them.
  Domain(std::optional<double> lower, std::optional<double> upper);

  [[nodiscard]] float lower() const { return lower_; }
  [[nodiscard]] float upper() const { return upper_; }
  [[nodiscard]] bool isBounded() const { return lower_ > -infinity || upper_ < infinity; }
  [[nodiscard]] bool contains(float value) const { return value >= lower_ && value <= upper_; }
  /// Whether x, with `shift` added to every value, lies inside.
  [[nodiscard]] bool containsAll(std::span<const float> x, float shift = 0) const;

  /// Moves x to the nearest point inside.
  void project(Batch x) const;
  /// Mirrors each value that lies outside in the bounds, as often as it takes. A value's velocity,
  /// if there is one, changes its sign each time.
  void reflect(Batch x, float* velocities = nullptr) const;

 private:
  static constexpr float infinity = std::numeric_limits<float>::infinity();

  float lower_ = -infinity;
  float upper_ = infinity;
};

/// The domain of any potential. Most have no bounds.
Domain domainOf(const auto& potential) {
  if constexpr (requires { potential.domain(); }) return potential.domain();
  return {};
}

/// Reflects at the edge of a typed region, or else at the bounds of the domain. A curved edge does
/// not keep volume, so this is for the unadjusted schemes only.
void reflectInside(auto& potential, Batch x, float* velocities = nullptr) {
  if constexpr (requires { potential.reflect(x, velocities); }) {
    potential.reflect(x, velocities);
  } else {
    domainOf(potential).reflect(x, velocities);
  }
}

}  // namespace langevin::detail
