#pragma once

#include <cstdint>
#include <optional>
#include <variant>
#include <vector>

#include "langevin/picture.hpp"

namespace langevin {

struct ImageOptions {
  /// Iterations left out of the mean, the variance and the quantiles.
  std::int64_t burnIn = 0;
  std::uint64_t seed = 1;
  /// Probabilities whose quantiles are tracked for every pixel.
  std::vector<double> quantiles{};
  /// Several chains start apart, and their moments and quantiles are merged.
  std::int64_t chains = 1;
  /// Where the first chain starts, in the shape of the unknown picture.
  std::optional<std::variant<Picture, ColourPicture>> start{};
};

}  // namespace langevin
