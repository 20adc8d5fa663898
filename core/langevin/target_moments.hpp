#pragma once

#include <array>
#include <optional>

#include "langevin/target.hpp"

namespace langevin {

/// An entry is empty if it is infinite or undefined, or could not be pinned to 1%. For a mean or a
/// covariance, that is 1% of the standard deviations.
struct TargetMoments {
  std::array<std::optional<double>, 2> mean{};
  std::array<std::array<std::optional<double>, 2>, 2> covariance{};
};

/// By quadrature, free of sampling noise.
TargetMoments targetMoments(const SplitTarget& target);
/// Throws std::invalid_argument if exp(−U) is no density.
TargetMoments targetMoments(const Formula& target);

}  // namespace langevin
