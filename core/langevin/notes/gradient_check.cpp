#include "langevin/notes/gradient_check.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <exception>
#include <limits>
#include <string>
#include <utility>

#include "langevin/random/random_stream.hpp"
#include "langevin/support/checks.hpp"

namespace langevin::detail {
namespace {

/// U along the axes through one point.
class AxisProbe {
 public:
  AxisProbe(const ValueAndGradient& potential, std::span<const double> point)
      : potential_(potential), point_(point.begin(), point.end()), value_(potential.value(point)) {}

  [[nodiscard]] const std::vector<double>& point() const { return point_; }
  [[nodiscard]] double value() const { return value_; }

  /// The nearest offset that coordinate i can take without rounding.
  [[nodiscard]] double exact(std::size_t i, double offset) const {
    return (point_[i] + offset) - point_[i];
  }
  /// U(x + offset · eᵢ) − U(x)
  double change(std::size_t i, double offset) {
    const double kept = std::exchange(point_[i], point_[i] + offset);
    const double there = potential_.value(point_);
    point_[i] = kept;
    return there - value_;
  }
  void move(std::size_t i, double offset) {
    point_[i] += offset;
    value_ = potential_.value(point_);
  }

 private:
  const ValueAndGradient& potential_;
  std::vector<double> point_;
  double value_;
};

/// An offset over which U stays finite and changes by about 1, which is the target's scale along
/// this axis. It is a multiple of `guess`, of the other sign if an edge is in the way, or else 0.
double offsetAlong(AxisProbe& probe, std::size_t i, double guess) {
  // On top of a huge constant, a change of 1 would be lost in rounding.
  const double unit = std::max(1.0, 1e-11 * std::abs(probe.value()));
  double offset = guess;
  double change = std::abs(probe.change(i, offset));
  for (int round = 0; round < 24 && change < unit / 4; ++round) {
    const double further = std::abs(probe.change(i, 4 * offset));
    if (!(further <= 4 * unit)) break;
    offset *= 4;
    change = further;
  }
  if (change == 0) return guess;
  for (int round = 0; round < 96; ++round) {
    if (change <= 4 * unit) return offset;
    offset /= !std::isfinite(change) && round % 2 == 0 ? -1 : 4;
    change = std::abs(probe.change(i, offset));
  }
  return 0;
}

/// The slope of U as differences give it. A kink, curvature and rounding all widen the error.
struct Slope {
  double value = 0;
  double error = 0;
};

/// The slopes to the left and to the right, for one step after another.
using SlopePairs = std::vector<std::array<Slope, 2>>;

/// The slope from the three consecutive step sizes whose differences agree best.
std::optional<Slope> bestSlopeOf(const SlopePairs& steps) {
  std::optional<Slope> best;
  for (std::size_t first = 0; first + 3 <= steps.size(); ++first) {
    const auto [left, right] = steps[first + 1];
    Slope slope{(left.value + right.value) / 2};
    for (const auto& step : std::span<const SlopePairs::value_type>(steps).subspan(first, 3)) {
      for (const Slope& side : step)
        slope.error = std::max(slope.error, std::abs(side.value - slope.value) + side.error);
    }
    if (!best || slope.error < best->error) best = slope;
  }
  return best;
}

/// The slope along axis i, if it clearly differs from the claimed one.
std::optional<double> contradiction(AxisProbe& probe, std::size_t i, double scale, double claimed) {
  const double size = std::abs(probe.value());
  SlopePairs steps;
  bool hasChanged = false;
  for (double length = 0.1 * scale; length > 1e-9 * scale; length *= 0.3) {
    const double h = probe.exact(i, length);
    if (h == 0) break;
    const double left = -probe.change(i, -h) / h;
    const double right = probe.change(i, h) / h;
    if (!std::isfinite(left - right)) continue;
    // A difference of 0 may mean that value() rounds, perhaps to single precision.
    const bool isFlat = left == 0 || right == 0;
    if (isFlat && (hasChanged || std::abs(claimed) * h <= 1e-6 * size)) break;
    if (std::abs((left + right) / 2 - claimed) <= 1e-3 * std::abs(claimed)) return std::nullopt;
    hasChanged = !isFlat;
    const double rounding = 2 * std::numeric_limits<double>::epsilon() * size / h;
    steps.push_back({Slope{left, rounding}, Slope{right, rounding}});
  }
  const std::optional<Slope> slope = bestSlopeOf(steps);
  if (!slope) return std::nullopt;
  // An error that changes U by less than 0.01 across the target does no harm.
  const double allowed = 4 * slope->error + 0.01 * (std::abs(slope->value) + 1 / scale);
  if (std::abs(slope->value - claimed) > allowed) return slope->value;
  return std::nullopt;
}

/// Compares the gradient with differences at a point on one side of the start. `side` is 1 or −1.
std::optional<Note> checkBeside(const ValueAndGradient& potential, std::span<const double> start,
                                double side) {
  // The work grows as the square of the dimension, so beyond 5,000 only some axes are checked.
  const auto dimension = static_cast<double>(start.size());
  const auto stride = static_cast<std::size_t>(std::ceil(dimension * dimension / 25e6));
  AxisProbe probe(potential, start);
  if (!std::isfinite(probe.value())) return std::nullopt;

  // Irregular offsets keep the point off kinks such as that of |x − y|.
  std::vector<double> offsets = RandomStream(1).uniforms(start.size());
  for (std::size_t i = 0; i < start.size(); i += stride) {
    offsets[i] = offsetAlong(probe, i, side * (0.5 + offsets[i] / 2));
    probe.move(i, offsets[i]);
  }
  const std::vector<double> gradient = potential.gradient(probe.point());
  if (gradient.size() != start.size()) return std::nullopt;
  for (std::size_t i = 0; i < start.size(); i += stride) {
    if (!std::isfinite(gradient[i])) continue;
    const std::optional<double> slope = contradiction(probe, i, std::abs(offsets[i]), gradient[i]);
    if (!slope) continue;
    const std::vector<float> point(probe.point().begin(), probe.point().end());
    return Note{NoteKind::Gradient, "subgradient() disagrees with value() in coordinate " +
                                        std::to_string(i) + ": at " + showPoint(point) +
                                        " it gives " + show(gradient[i]) +
                                        ", but differences of value() give " + show(*slope) +
                                        ". Correct one of them, since a longer run will not help."};
  }
  return std::nullopt;
}

std::optional<Note> checkAround(const ValueAndGradient& potential, std::span<const double> point) {
  const std::optional<Note> note = checkBeside(potential, point, 1);
  return note ? note : checkBeside(potential, point, -1);
}

/// A point near a mode, or where the gradient stops leading downhill. As in Rprop, each coordinate
/// has a step of its own, which grows while its slope keeps its sign, so no scales are needed.
std::vector<double> descend(const ValueAndGradient& potential, std::span<const double> start) {
  std::vector<double> point(start.begin(), start.end());
  std::vector<double> steps(point.size(), 1e-3);
  std::vector<double> slopes = potential.gradient(point);
  double value = potential.value(point);
  for (int round = 0; round < 200 && slopes.size() == point.size(); ++round) {
    std::vector<double> trial = point;
    for (std::size_t i = 0; i < point.size(); ++i)
      trial[i] += slopes[i] > 0 ? -steps[i] : slopes[i] < 0 ? steps[i] : 0;
    const double lower = potential.value(trial);
    if (!std::isfinite(lower) || lower >= value) {
      for (double& step : steps) step /= 2;
      continue;
    }
    const std::vector<double> before = std::exchange(slopes, potential.gradient(trial));
    for (std::size_t i = 0; i < std::min(point.size(), slopes.size()); ++i)
      steps[i] *= slopes[i] * before[i] > 0 ? 2 : 0.5;
    point = std::move(trial);
    value = lower;
  }
  return point;
}

}  // namespace

std::optional<Note> checkGradient(const ValueAndGradient& potential,
                                  std::span<const double> start) try {
  if (std::optional<Note> note = checkAround(potential, start)) return note;
  // Far from the mode, a steep likelihood hides a mistake in the prior's slope.
  const std::vector<double> lower = descend(potential, start);
  const double drop = potential.value(start) - potential.value(lower);
  return drop > 2 ? checkAround(potential, lower) : std::nullopt;
} catch (const std::exception&) {
  // A potential may refuse points that its chains never visit. If they do, the run reports it.
  return std::nullopt;
}

}  // namespace langevin::detail
