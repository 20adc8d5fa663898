#include "langevin/potentials/change_of_variables.hpp"

#include <algorithm>
#include <cmath>
#include <string>

#include "langevin/support/checks.hpp"
#include "langevin/support/portable_math.hpp"

namespace langevin::detail {
namespace {

std::string entry(const char* field, std::size_t i) {
  return std::string(field) + "[" + std::to_string(i) + "]";
}

std::vector<double> filled(const char* field, std::vector<double> bounds, std::size_t dimension,
                           double none) {
  if (bounds.empty()) bounds.assign(dimension, none);
  if (bounds.size() != dimension)
    refuse(field, "as long as start, " + std::to_string(dimension), std::to_string(bounds.size()));
  for (std::size_t i = 0; i < dimension; ++i) {
    if (bounds[i] != none && !(std::abs(bounds[i]) <= maxMagnitude))
      refuse(entry(field, i), "a number up to " + show(maxMagnitude) + " in size, or " + show(none),
             show(bounds[i]));
  }
  return bounds;
}

/// eˣ for any x. A proposal that overflows is rejected, but must reach the potential as a number.
double boundedExp(double x) {
  const double small = portableExp(-std::fmin(std::abs(x), 300));
  return x < 0 ? small : 1 / small;
}

/// The u with u − e⁻ᵘ = logGap, by bisection.
double freeCoordinateOf(double logGap) {
  double low = -10;
  double high = 100;
  for (int round = 0; round < 50; ++round) {
    const double middle = (low + high) / 2;
    (middle - boundedExp(-middle) < logGap ? low : high) = middle;
  }
  return low;
}

}  // namespace

ChangeOfVariables::ChangeOfVariables(std::vector<double> lower, std::vector<double> upper,
                                     std::size_t dimension)
    : lower_(filled("lower", std::move(lower), dimension, -HUGE_VAL)),
      upper_(filled("upper", std::move(upper), dimension, HUGE_VAL)) {
  bool hasBound = false;
  for (std::size_t i = 0; i < dimension; ++i) {
    if (!(std::nextafter(lower_[i], HUGE_VAL) < upper_[i]))
      refuse(entry("upper", i), "above " + entry("lower", i) + ", " + show(lower_[i]),
             show(upper_[i]));
    hasBound = hasBound || std::isfinite(lower_[i]) || std::isfinite(upper_[i]);
  }
  if (!hasBound) *this = {};
}

bool ChangeOfVariables::contains(std::span<const double> x) const {
  for (std::size_t i = 0; i < lower_.size(); ++i) {
    if (!(x[i] > lower_[i] && x[i] < upper_[i])) return false;
  }
  return true;
}

std::optional<std::size_t> ChangeOfVariables::coordinateAtBound(std::span<const double> x) const {
  for (std::size_t i = 0; i < lower_.size(); ++i) {
    if (std::min(x[i] - lower_[i], upper_[i] - x[i]) <= 1e-40 + 3e-16 * std::abs(x[i])) return i;
  }
  return std::nullopt;
}

std::vector<double> ChangeOfVariables::startAt(std::span<const double> x) const {
  std::vector<double> u(x.begin(), x.end());
  for (std::size_t i = 0; i < lower_.size(); ++i) {
    if (x[i] < lower_[i] || x[i] > upper_[i])
      refuse(entry("start", i),
             "within its bounds, from " + show(lower_[i]) + " to " + show(upper_[i]), show(x[i]));
    const double inward = std::min(1.0, (upper_[i] - lower_[i]) / 4);
    const auto logOf = [&](double gap) {
      return std::isinf(gap) ? 0 : portableLog(gap > 1e-300 ? gap : inward);
    };
    const double above = logOf(x[i] - lower_[i]);
    const double below = logOf(upper_[i] - x[i]);
    if (std::isfinite(lower_[i]) && std::isfinite(upper_[i])) {
      u[i] = above - below;
    } else if (std::isfinite(lower_[i]) || std::isfinite(upper_[i])) {
      u[i] = freeCoordinateOf(above + below);
    }
  }
  return u;
}

ChangeOfVariables::Mapped ChangeOfVariables::mapped(std::size_t i, double u) const {
  const double lower = lower_[i];
  const double upper = upper_[i];
  // NaN lies within no bounds. It goes into the Jacobian instead, which rejects the proposal.
  if (std::isnan(u)) return {.logSlope = u};
  if (std::isinf(lower) && std::isinf(upper)) return {u};
  if (std::isinf(lower) || std::isinf(upper)) {
    const double squeeze = boundedExp(-u);
    const double gap = boundedExp(u - squeeze) * (std::isinf(upper) ? 1 : -1);
    return {(std::isinf(upper) ? lower : upper) + gap, gap * (1 + squeeze),
            u - squeeze + portableLog(1 + squeeze), squeeze + 1 / (1 + squeeze)};
  }
  // x is measured from the nearer bound, which keeps its precision there.
  const double small = boundedExp(-std::abs(u));
  const double share = small / (1 + small);
  const double gap = (upper - lower) * share;
  return {u < 0 ? lower + gap : upper - gap, gap * (1 - share),
          -std::abs(u) - 2 * portableLog1p(small), (u < 0 ? 1 : -1) * (1 - 2 * share)};
}

void ChangeOfVariables::toBounded(std::span<double> point) const {
  for (std::size_t i = 0; i < lower_.size(); ++i) {
    point[i] = std::clamp(mapped(i, point[i]).x, std::nextafter(lower_[i], HUGE_VAL),
                          std::nextafter(upper_[i], -HUGE_VAL));
  }
}

double ChangeOfVariables::logJacobian(std::span<const double> u) const {
  double sum = 0;
  for (std::size_t i = 0; i < lower_.size(); ++i) sum += mapped(i, u[i]).logSlope;
  return sum;
}

void ChangeOfVariables::toFreeGradient(std::span<const double> u,
                                       std::span<double> gradient) const {
  for (std::size_t i = 0; i < lower_.size(); ++i) {
    const Mapped at = mapped(i, u[i]);
    gradient[i] = gradient[i] * at.slope - at.bend;
  }
}

}  // namespace langevin::detail
