#pragma once

#include <span>
#include <vector>

#include "langevin/formulas/program.hpp"
#include "langevin/statistics/histogram.hpp"
#include "langevin/target.hpp"

namespace langevin::detail {

/// U at the centres of the bins: one row of `across.count` values for each bin of `up`.
std::vector<double> potentialOnGrid(const SplitTarget& target, const Bins& across, const Bins& up);
std::vector<double> potentialOnGrid(const Program& potential, const Bins& across, const Bins& up);

/// For each share, the level of U whose contour encloses that share of the grid's mass.
std::vector<double> levelsEnclosing(std::vector<double> potential, std::span<const double> shares);

}  // namespace langevin::detail
