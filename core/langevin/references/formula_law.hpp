#pragma once

#include "langevin/quadrature/plane_quadrature.hpp"
#include "langevin/references/plane_law.hpp"

namespace langevin::detail {

/// The law of a typed formula. It is integrated in both orders, and a result counts only where the
/// two agree.
class FormulaLaw final : public PlaneLaw {
 public:
  /// Throws NotADensity.
  explicit FormulaLaw(const CompiledFormula& formula);

  [[nodiscard]] Moments moments() const override;
  [[nodiscard]] bool isSettled() const override;
  [[nodiscard]] std::vector<double> marginal(std::size_t coordinate,
                                             const Bins& bins) const override;
  [[nodiscard]] std::vector<double> masses(const Bins& across, const Bins& up) const override;
  [[nodiscard]] const std::array<Projection, 2>& projections() const override { return along_; }
  [[nodiscard]] Positions draw(std::size_t count, RandomStream& random) const override;

 private:
  /// The law of y in the middle of a strip, which is a cell of `strips_`.
  const LineLaw& lawInStrip(std::size_t strip) const;

  bool isLine_;
  mutable std::array<PlaneQuadrature, 2> orders_;
  std::array<Projection, 2> along_;
  LineLaw strips_;
  bool isBlurred_;
  /// Found when first needed.
  mutable std::vector<std::optional<LineLaw>> lawsInStrips_;
};

}  // namespace langevin::detail
