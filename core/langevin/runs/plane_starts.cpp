#include "langevin/runs/plane_starts.hpp"

#include <cmath>
#include <functional>

#include "langevin/support/checks.hpp"

namespace langevin::detail {
namespace {

/// Draws again for a chain whose point is not allowed. After every ten tries the spread is halved,
/// so that it comes to fit even a small region.
Start scattered(std::span<const double> point, const PlaneOptions& options,
                const std::function<bool(const Point&)>& isAllowed) {
  Start start{checkedStart(point), options.chains, options.seed};
  if (checkBetween("spread", options.spread, 0) == 0) return start;
  // A stream of its own leaves the chains' noise as it is without a spread.
  RandomStream random(options.seed, RandomStream::Purpose::Observation);
  std::vector<float> drawn(point.size());
  for (std::size_t chain = checkedChains(start); chain > 0; --chain) {
    bool isFound = false;
    for (int tries = 0; tries < 400 && !isFound; ++tries) {
      const std::span<const float> noise = random.normals(drawn.size());
      for (std::size_t i = 0; i < drawn.size(); ++i)
        drawn[i] =
            static_cast<float>(point[i] + std::ldexp(options.spread, -(tries / 10)) * noise[i]);
      isFound = isAllowed(pointIn(asBatch(drawn), 0));
    }
    const std::vector<float>& own = isFound ? drawn : start.point;
    start.apart.insert(start.apart.end(), own.begin(), own.end());
  }
  return start;
}

}  // namespace

Start planeStart(const PlaneOptions& options) {
  return scattered(options.start, options, [](const Point&) { return true; });
}

Start planeStart(const PlaneOptions& options, std::size_t dimension, FormulaPotential& potential) {
  PlaneRegion& region = potential.region();
  checkValues("start", options.start);
  Point point{options.start[0], dimension == 1 ? 0 : options.start[1]};
  if (options.start == PlaneOptions().start) point = region.nearestInside(point);
  if (!region.contains(point))
    refuse("start", "a point inside the region",
           showPoint(checkedStart({point.data(), dimension})));
  point = region.roundedInside(point);
  return scattered({point.data(), dimension}, options, [&](const Point& drawn) {
    return region.contains(drawn) && potential.isDefinedAt(drawn);
  });
}

}  // namespace langevin::detail
