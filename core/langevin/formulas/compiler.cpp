#include "langevin/formulas/compiler.hpp"

#include <cmath>
#include <limits>

#include "langevin/formulas/functions.hpp"
#include "langevin/formulas/guides.hpp"
#include "langevin/formulas/log_domain.hpp"

namespace langevin::detail {
namespace {

/// Leaves out the constants that are only added to the whole, since they would swamp the rest.
Value withoutOffset(Value value) {
  Tape& tape = *value.tape;
  if (value.constant()) return std::isfinite(*value.constant()) ? tape.number(0) : value;
  const auto [op, a, b] = value.parts();
  if (op == Op::Add || op == Op::Subtract) return apply(op, withoutOffset(a), withoutOffset(b));
  return op == Op::Multiply && a.constant() ? a * withoutOffset(b) : value;
}

struct RegionValues {
  Value violation;
  /// 1 or 0. Where a constraint is undefined, it is 0.
  Value isInside;
  std::vector<Value> constraintsAndSlopes{};
};

RegionValues recordRegion(Tape& tape, const std::vector<Expression>& constraints) {
  RegionValues region{tape.number(-1), tape.number(1)};
  for (const Expression& expression : constraints) {
    const Value constraint = record(tape, expression);
    const bool isFirst = region.constraintsAndSlopes.empty();
    region.violation = isFirst ? constraint : apply(Op::Max, region.violation, constraint);
    region.isInside = region.isInside * apply(Op::LessOrEqual, constraint, tape.number(0));
    const std::vector<Value> slopes = gradientOf(constraint);
    region.constraintsAndSlopes.insert(region.constraintsAndSlopes.end(),
                                       {constraint, slopes[0], slopes[1]});
  }
  return region;
}

}  // namespace

CompiledFormula compile(const ParsedTarget& target) {
  Tape tape;
  const Value plain = record(tape, target.formula);
  const Value safe = inLogDomain(plain);
  std::vector<Value> guides = guidesTo(plain);
  const Value shape = inLogDomain(withoutOffset(plain));
  const std::vector<Value> plainSlopes = gradientOf(plain);
  const std::vector<Value> safeSlopes = gradientOf(safe);
  // The plain form and the log-domain form round differently. The plain result is kept wherever the
  // two agree, so that a seed keeps its bits.
  const auto checked = [](Value first, Value second) {
    return first.place == second.place ? first : apply(Op::KeepIfClose, first, second);
  };

  const RegionValues region = recordRegion(tape, target.constraints);
  const bool hasRegion = !target.constraints.empty();
  const auto confined = [&](Value potential) {
    const Value infinity = tape.number(std::numeric_limits<double>::infinity());
    return hasRegion ? choose(region.isInside, potential, infinity) : potential;
  };
  // This guide leads to a region that lies between the nodes. The factor lets it find one as narrow
  // as 1e-6.
  if (hasRegion) guides.push_back(1e4 * region.violation);
  guides.push_back(confined(shape));

  return {.dimension = target.dimension,
          .value = tape.programFor({confined(safe)}),
          .shape = tape.programFor({confined(shape)}),
          .rounding = tape.programFor({roundingOf(shape)}),
          .guidesAndShape = tape.programFor(guides),
          .gradient = tape.programFor(safeSlopes),
          .singleValue = tape.programFor({confined(checked(plain, safe))}),
          .singleGradient = tape.programFor(
              {checked(plainSlopes[0], safeSlopes[0]), checked(plainSlopes[1], safeSlopes[1])}),
          .violation = tape.programFor({region.violation}),
          .constraints = tape.programFor(region.constraintsAndSlopes)};
}

}  // namespace langevin::detail
