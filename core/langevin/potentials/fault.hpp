#pragma once

#include <string>

namespace langevin::detail {

/// A result of a user's potential that was not finite.
struct Fault {
  /// It names the member and the point.
  std::string description;
  /// Whether it was NaN at a point that may have mass, which the samples then leave out.
  bool cutsTarget = false;
};

}  // namespace langevin::detail
