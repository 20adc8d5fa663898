#pragma once

#include <functional>

#include "langevin/runs/engine.hpp"

namespace langevin::detail {

/// Writes a subgradient at one point, and returns whether U is finite there.
using Probe = std::function<bool(ConstBatch x, Batch slope)>;

/// A point for each chain, in pairs on opposite sides of the start. They lie about 2 away in each
/// coordinate, or nearer where the potential is steep.
std::vector<float> startsApart(const Start& start, const Probe& probe);

}  // namespace langevin::detail
