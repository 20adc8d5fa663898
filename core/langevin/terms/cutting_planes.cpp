#include "langevin/terms/cutting_planes.hpp"

#include <algorithm>
#include <optional>
#include <utility>

namespace langevin::detail {

CuttingPlanes::CuttingPlanes(const Point& x, double strength, const Affine& firstTangent)
    : x_(x), strength_(strength), best_{{Cut{firstTangent}}, 1} {
  solve(best_);
}

bool CuttingPlanes::solve(Candidate& candidate) const {
  const Affine& base = candidate.cuts[0].line;
  const Point free = plus(x_, -strength_, base.slope);
  // Each further cut is active where one of these is 0.
  std::array<Affine, 2> lines{};
  for (std::size_t i = 1; i < candidate.count; ++i) {
    const Cut& cut = candidate.cuts[i];
    lines[i - 1] = cut.isEdge ? cut.line : cut.line.plus(-1, base);
  }

  // The minimiser is free − Σ multiplier · slope.
  const auto& [first, second] = lines;
  Point multipliers{};
  if (candidate.count == 2) multipliers[0] = first.at(free) / inner(first.slope, first.slope);
  candidate.minimiser = plus(free, -multipliers[0], first.slope);
  if (candidate.count == 3) {
    const double determinant = cross(first.slope, second.slope);
    const Point mixed = plus(times(second.offset, first.slope), -first.offset, second.slope);
    candidate.minimiser = {mixed[1] / determinant, -mixed[0] / determinant};
    const Point move = minus(free, candidate.minimiser);
    multipliers = {cross(move, second.slope) / determinant, cross(first.slope, move) / determinant};
  }

  // The tangents' multipliers add up to the strength.
  double ofBase = strength_;
  for (std::size_t i = 1; i < candidate.count; ++i)
    ofBase -= candidate.cuts[i].isEdge ? 0 : multipliers[i - 1];
  return multipliers[0] >= 0 && multipliers[1] >= 0 && ofBase >= 0 && isFinite(candidate.minimiser);
}

double CuttingPlanes::gainOf(const Candidate& candidate) const {
  const Point& z = candidate.minimiser;
  const Point move = minus(z, best_.minimiser);
  return inner(move, minus(between(z, best_.minimiser, 0.5), x_)) +
         strength_ * (candidate.cuts[0].line.at(z) - level());
}

bool CuttingPlanes::add(const Cut& cut) {
  // The new cut is active at the new minimum, together with up to two of the old ones. By duality
  // each valid candidate is a lower bound, and the highest is the minimum.
  std::optional<Candidate> highest;
  double gain = 0;
  for (unsigned subset = 0; subset < std::min(1U << best_.count, 7U); ++subset) {
    Candidate candidate;
    for (std::size_t i = 0; i < best_.count; ++i) {
      if ((subset >> i & 1U) != 0) candidate.cuts[candidate.count++] = best_.cuts[i];
    }
    candidate.cuts[candidate.count++] = cut;
    for (std::size_t i = 1; i < candidate.count && candidate.cuts[0].isEdge; ++i)
      std::swap(candidate.cuts[0], candidate.cuts[i]);
    if (candidate.cuts[0].isEdge || !solve(candidate)) continue;
    if (const double own = gainOf(candidate); !highest || own > gain) {
      highest = candidate;
      gain = own;
    }
  }
  if (!highest || (highest->minimiser == best_.minimiser && gain <= 0)) return false;
  best_ = *highest;
  return true;
}

}  // namespace langevin::detail
