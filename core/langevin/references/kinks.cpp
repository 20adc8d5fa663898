#include "langevin/references/kinks.hpp"

#include <cmath>

namespace langevin::detail {
namespace {

struct End {
  Point at;
  Point gradient{};
};

struct Segment {
  End from;
  End to;
};

double jump(const End& a, const End& b) {
  return std::abs(a.gradient[0] - b.gradient[0]) + std::abs(a.gradient[1] - b.gradient[1]);
}

std::vector<End> withGradients(const Program& gradient, std::vector<End> ends) {
  std::vector<double> x(ends.size());
  std::vector<double> y(ends.size());
  for (std::size_t i = 0; i < ends.size(); ++i) {
    x[i] = ends[i].at[0];
    y[i] = ends[i].at[1];
  }
  const auto values = runExactly(gradient, x, y);
  for (std::size_t i = 0; i < ends.size(); ++i) ends[i].gradient = {values[0][i], values[1][i]};
  return ends;
}

/// Keeps the half of each segment with the larger jump. Across a kink the jump of the gradient
/// stays as the segment shrinks. Elsewhere it halves, and the segment is dropped.
std::vector<Segment> halved(const Program& gradient, const std::vector<Segment>& segments) {
  std::vector<End> middles;
  middles.reserve(segments.size());
  // A little off the middle, so as not to land on a kink.
  for (const auto& [from, to] : segments) {
    middles.push_back(
        {{0.4987 * from.at[0] + 0.5013 * to.at[0], 0.4987 * from.at[1] + 0.5013 * to.at[1]}});
  }
  middles = withGradients(gradient, std::move(middles));
  std::vector<Segment> halves;
  for (std::size_t i = 0; i < segments.size(); ++i) {
    const auto& [from, to] = segments[i];
    const Segment half = jump(from, middles[i]) > jump(middles[i], to) ? Segment{from, middles[i]}
                                                                       : Segment{middles[i], to};
    if (jump(half.from, half.to) > 0.55 * jump(from, to) + 1e-6) halves.push_back(half);
  }
  return halves;
}

}  // namespace

std::vector<Point> kinksOnGrid(const Program& gradient, const Bins& across, const Bins& up) {
  std::vector<End> corners(across.count * up.count);
  for (std::size_t i = 0; i < corners.size(); ++i) {
    // The shift keeps the corners off the diagonals.
    corners[i].at = {across.center(i % across.count) + across.width() / 64,
                     up.center(i / across.count)};
  }
  corners = withGradients(gradient, std::move(corners));
  std::vector<Segment> segments;
  for (std::size_t i = 0; i < corners.size(); ++i) {
    if (i % across.count > 0) segments.push_back({corners[i - 1], corners[i]});
    if (i >= across.count) segments.push_back({corners[i - across.count], corners[i]});
  }
  for (int round = 0; round < 14; ++round) segments = halved(gradient, segments);

  std::vector<Point> points(segments.size());
  for (std::size_t i = 0; i < points.size(); ++i) points[i] = segments[i].from.at;
  return points;
}

}  // namespace langevin::detail
