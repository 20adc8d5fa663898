#include "langevin/statistics/point_moments.hpp"

#include <numeric>

namespace langevin::detail {

Moments momentsOf(std::span<const float> x, std::span<const float> y) {
  const auto count = static_cast<double>(x.size());
  const Point mean{std::accumulate(x.begin(), x.end(), 0.0) / count,
                   std::accumulate(y.begin(), y.end(), 0.0) / count};
  double xx = 0;
  double xy = 0;
  double yy = 0;
  for (std::size_t i = 0; i < x.size(); ++i) {
    const double dx = x[i] - mean[0];
    const double dy = y[i] - mean[1];
    xx += dx * dx;
    xy += dx * dy;
    yy += dy * dy;
  }
  return {mean, {{{xx / count, xy / count}, {xy / count, yy / count}}}};
}

}  // namespace langevin::detail
