#include "langevin/potentials/pointwise_faults.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "langevin/support/checks.hpp"

namespace langevin::detail {

bool holdsNaN(std::span<const double> values) {
  return std::any_of(values.begin(), values.end(), [](double value) { return std::isnan(value); });
}

bool isFinite(std::span<const double> values) {
  return std::all_of(values.begin(), values.end(),
                     [](double value) { return std::isfinite(value); });
}

bool isPlusInfinity(double value) { return value == HUGE_VAL; }

std::string describeFault(std::string_view member, std::span<const double> point,
                          std::span<const double> result) {
  return std::string(member) + " returned " + (holdsNaN(result) ? "NaN" : "an infinite value") +
         " at " + showPoint(std::vector<float>(point.begin(), point.end())) + ".";
}

}  // namespace langevin::detail
