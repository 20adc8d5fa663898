#pragma once

#include <array>
#include <cmath>
#include <vector>

#include "langevin/plane.hpp"
#include "langevin/random/random_stream.hpp"
#include "langevin/statistics/histogram.hpp"
#include "langevin/statistics/line_law.hpp"
#include "langevin/target_moments.hpp"

namespace langevin::detail {

/// The law of ⟨direction, X⟩.
struct Projection {
  Point direction;
  LineLaw law;
};

/// A law on the plane that is known without sampling.
class PlaneLaw {
 public:
  virtual ~PlaneLaw() = default;

  /// NaN where an entry is not known.
  [[nodiscard]] virtual Moments moments() const = 0;
  [[nodiscard]] TargetMoments knownMoments() const {
    const auto known = [](const Point& pair) {
      std::array<std::optional<double>, 2> entries;
      for (std::size_t i = 0; i < 2; ++i) {
        if (!std::isnan(pair[i])) entries[i] = pair[i];
      }
      return entries;
    };
    const auto [mean, covariance] = moments();
    return {known(mean), {known(covariance[0]), known(covariance[1])}};
  }
  /// Whether the law itself is known to 1%. If not, nothing else here can be trusted.
  [[nodiscard]] virtual bool isSettled() const { return true; }

  /// The mass of one coordinate in each bin.
  [[nodiscard]] virtual std::vector<double> marginal(std::size_t coordinate,
                                                     const Bins& bins) const = 0;
  /// The mass in each cell: one row of `across.count` for each bin of `up`.
  [[nodiscard]] virtual std::vector<double> masses(const Bins& across, const Bins& up) const = 0;
  /// The marginals along two perpendicular directions. If the law is a product, they are its
  /// factors.
  [[nodiscard]] virtual const std::array<Projection, 2>& projections() const = 0;
  /// Independent exact samples.
  [[nodiscard]] virtual Positions draw(std::size_t count, RandomStream& random) const = 0;
};

}  // namespace langevin::detail
