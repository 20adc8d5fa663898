#pragma once

#include <vector>

#include "langevin/formulas/program.hpp"
#include "langevin/statistics/histogram.hpp"
#include "langevin/target.hpp"

namespace langevin::detail {

/// The points at which the gradient jumps, on the lines that join the centres of the bins.
std::vector<Point> kinksOnGrid(const Program& gradient, const Bins& across, const Bins& up);

}  // namespace langevin::detail
