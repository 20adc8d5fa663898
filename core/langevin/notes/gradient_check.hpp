#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "langevin/note.hpp"

namespace langevin::detail {

/// A user's potential at one point, in double precision.
struct ValueAndGradient {
  std::function<double(std::span<const double>)> value;
  std::function<std::vector<double>(std::span<const double>)> gradient;
};

/// A note that names a coordinate in which the gradient disagrees with differences of the value.
///
/// The start itself is a poor place to compare: it is often a mode, a kink or a corner of the
/// support. So they are compared at two points on either side of it, as far away as changes U by
/// about 1 in each coordinate. If U is much lower downhill of the start, they are compared there
/// too. Where the differences are too rough to tell, there is no note.
std::optional<Note> checkGradient(const ValueAndGradient& potential, std::span<const double> start);

}  // namespace langevin::detail
