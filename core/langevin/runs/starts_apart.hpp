#pragma once

#include <functional>

#include "langevin/runs/engine.hpp"

namespace langevin::detail {

/// A potential's slope at one point. It returns whether U is finite there.
using Probe = std::function<bool(ConstBatch x, Batch slope)>;

/// A point for each chain, in pairs on opposite sides of the start. They lie about 2 away in each
/// coordinate, or as much nearer as a steep potential asks for.
std::vector<float> startsApart(const Start& start, const Probe& probe);

}  // namespace langevin::detail
