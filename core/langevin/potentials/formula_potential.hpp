#pragma once

#include <optional>

#include "langevin/formulas/splitting.hpp"
#include "langevin/potentials/concepts.hpp"
#include "langevin/potentials/formula_gradient.hpp"
#include "langevin/terms/formula_prox.hpp"

namespace langevin::detail {

/// A typed target on batches. G is its terms with kinks, together with its region.
///
/// It runs in single precision, unless that proves too coarse at points that are typical of its
/// law, as it does when U has a large offset.
class FormulaPotential {
 public:
  explicit FormulaPotential(const Formula& target);

  [[nodiscard]] Traits traits() const { return traits_; }
  [[nodiscard]] PlaneRegion& region() { return region_; }
  [[nodiscard]] bool isDefinedAt(const Point& at) const;
  void checkStart(std::span<const float> start) const;
  /// Moves each chain that lies outside the region to a typical point near it.
  void moveInside(Batch x);

  void subgradient(ConstBatch x, Batch out) { gradient_.run(x, out); }
  void smoothGradient(ConstBatch x, Batch out) { smoothGradient_.run(x, out); }
  void roughSubgradient(ConstBatch x, Batch out) { roughSubgradient_.run(x, out); }
  void prox(ConstBatch x, double strength, Batch out) { prox_.apply(region_, x, strength, out); }
  void reflect(Batch x, float* velocities) { prox_.reflect(region_, x, velocities); }
  void addChange(ConstBatch from, ConstBatch to, std::span<double> totals);
  /// Where U is too large for single precision, its typical value is taken off.
  void valuesAt(ConstBatch x, Batch out);

 private:
  FormulaPotential(const Formula& target, const ParsedTarget& parsed);
  FormulaPotential(const Formula& target, const ParsedTarget& parsed, const SplitFormula& split);

  /// Notes why there are none, if exp(−U) is no density.
  std::vector<Point> findTypicalPoints();
  void choosePrecision();
  void listUnmetNeeds();
  void noteSteepEdge();

  CompiledFormula formula_;
  Traits traits_;
  std::vector<Point> typical_;
  PlaneRegion region_;
  /// Empty if the value needs double precision.
  std::optional<BlockRunner> value_;
  double typicalShape_ = 0;
  FormulaGradient gradient_;
  FormulaGradient smoothGradient_;
  FormulaGradient roughSubgradient_;
  FormulaProx prox_;
  Scratch values_;
};

}  // namespace langevin::detail
