#pragma once

#include <optional>

#include "langevin/exact_law.hpp"
#include "langevin/references/axis.hpp"
#include "langevin/references/plane_law.hpp"

namespace langevin::detail {

/// A law on the plane that is independent along the two axes of a SplitTarget.
class SplitLaw final : public PlaneLaw {
 public:
  /// The target's own law, or the stationary law of a sampler on it.
  explicit SplitLaw(const SplitTarget& target, const std::optional<Sampler>& sampler = {});

  [[nodiscard]] Moments moments() const override;
  [[nodiscard]] std::vector<double> marginal(std::size_t coordinate,
                                             const Bins& bins) const override;
  [[nodiscard]] std::vector<double> masses(const Bins& across, const Bins& up) const override;
  [[nodiscard]] const std::array<Projection, 2>& projections() const override { return along_; }
  [[nodiscard]] Positions draw(std::size_t count, RandomStream& random) const override;

  [[nodiscard]] ExactLaw summary() const;

 private:
  Operator op_;
  std::array<Axis, 2> axes_;
  std::array<Projection, 2> along_;
};

/// For each row of K, the share of the points that lie exactly on its kink.
std::vector<double> sharesOnKinks(Operator op, const Positions& points);

}  // namespace langevin::detail
