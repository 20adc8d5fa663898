#include "langevin/potentials/formula_potential.hpp"

#include "langevin/references/mass_search.hpp"
#include "langevin/simd/arithmetic.hpp"

namespace langevin::detail {

FormulaPotential::FormulaPotential(const CompiledFormula& formula)
    : value_(formula.value), gradient_(formula.gradient) {
  try {
    findMass(formula.value);
  } catch (const NotADensity& flaw) {
    traits_.warnings.emplace_back(flaw.what());
    traits_.causeOfDivergence = flaw.what();
  }
}

void FormulaPotential::addChange(ConstBatch from, ConstBatch to, std::span<double> totals) {
  const Batch values = values_.like({from.data(), 1, from.chains()});
  value_.run(to, values);
  addSums(1, values, totals);
  value_.run(from, values);
  addSums(-1, values, totals);
}

}  // namespace langevin::detail
