#include "langevin/references/contours.hpp"

#include <algorithm>
#include <cmath>

#include "langevin/references/axis.hpp"

namespace langevin::detail {

std::vector<double> potentialOnGrid(const SplitTarget& target, const Bins& across, const Bins& up) {
  const std::array<Axis, 2> axes = axesOf(target);
  std::vector<double> values(across.count * up.count);
  for (std::size_t i = 0; i < values.size(); ++i) {
    const Point at{across.center(i % across.count), up.center(i / across.count)};
    for (const Axis& axis : axes) {
      values[i] += axis.value(axis.direction[0] * at[0] + axis.direction[1] * at[1]);
    }
  }
  return values;
}

std::vector<double> potentialOnGrid(const Program& potential, const Bins& across, const Bins& up) {
  std::vector<double> x(across.count * up.count);
  std::vector<double> y(x.size());
  for (std::size_t i = 0; i < x.size(); ++i) {
    x[i] = across.center(i % across.count);
    y[i] = up.center(i / across.count);
  }
  std::vector<double> values = runExactly(potential, x, y)[0];
  // Contours need numbers, also where a formula overflows.
  for (double& value : values) value = value < 1e30 ? std::max(value, -1e30) : 1e30;
  return values;
}

std::vector<double> levelsEnclosing(std::vector<double> potential, std::span<const double> shares) {
  std::sort(potential.begin(), potential.end());
  std::vector<double> enclosed;
  enclosed.reserve(potential.size());
  double total = 0;
  for (const double value : potential) enclosed.push_back(total += std::exp(potential[0] - value));

  std::vector<double> levels;
  for (const double share : shares) {
    const auto reached = std::lower_bound(enclosed.begin(), enclosed.end() - 1, share * total);
    levels.push_back(*(potential.begin() + (reached - enclosed.begin())));
  }
  return levels;
}

}  // namespace langevin::detail
