#pragma once

#include "langevin/references/mass_search.hpp"
#include "langevin/references/plane_law.hpp"

namespace langevin::detail {

/// The law of a typed formula, by quadrature. It is uniform within each cell of its grid.
class GridLaw final : public PlaneLaw {
 public:
  /// Throws NotADensity.
  explicit GridLaw(const Program& potential);

  [[nodiscard]] Moments moments() const override;
  [[nodiscard]] std::vector<double> marginal(std::size_t coordinate,
                                             const Bins& bins) const override;
  [[nodiscard]] std::vector<double> masses(const Bins& across, const Bins& up) const override;
  [[nodiscard]] const std::array<Projection, 2>& projections() const override { return along_; }
  [[nodiscard]] Positions draw(std::size_t count, RandomStream& random) const override;

 private:
  MassGrid grid_;
  std::array<Projection, 2> along_;
};

}  // namespace langevin::detail
