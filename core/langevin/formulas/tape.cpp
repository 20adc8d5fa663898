#include "langevin/formulas/tape.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace langevin::detail {
namespace {

/// One step of the chain rule: given g = ∂U/∂result, the contributions to the derivatives by its
/// two operands.
std::pair<Value, Value> passBack(Value result, Value g, bool mayOverflow) {
  Tape& tape = *result.tape;
  const auto [op, a, b] = result.parts();
  const Value zero = tape.number(0);
  // In tanh(exp(40x)) the inner function overflows where the outer one is flat.
  const auto times = [&](Value first, Value second) {
    const bool isGuarded = mayOverflow && !first.constant() && !second.constant();
    return apply(isGuarded ? Op::MultiplyOrZero : Op::Multiply, first, second);
  };
  switch (op) {
    case Op::Add:
      return {g, g};
    case Op::Subtract:
      return {g, -g};
    case Op::Multiply:
      if (a.place == b.place) return {times(2 * g, a), zero};
      // A power is exp(a · log b), and is flat in a where b is 0.
      if (tape.at(b.place).op == Op::Log) return {apply(Op::MultiplyOrZero, g, b), times(g, a)};
      return {times(g, b), times(g, a)};
    case Op::Divide:
      return {g / b, -times(g / b, result)};
    case Op::Max: {
      const Value share = 0.5 + 0.5 * apply(Op::Sign, a - b);
      return {g * share, g * (1 - share)};
    }
    case Op::Abs:
      return {g * apply(Op::Sign, a), zero};
    case Op::Sqrt:
      return {apply(Op::DivideOrZero, 0.5 * g, result), zero};
    case Op::Exp:
      return {times(g, result), zero};
    case Op::Log:
      return {apply(Op::DivideOrZero, g, a), zero};
    case Op::Sin:
      return {g * apply(Op::Cos, a), zero};
    case Op::Cos:
      return {-g * apply(Op::Sin, a), zero};
    case Op::Atan:
      return {g / (1 + a * a), zero};
    case Op::Tanh:
      return {g * (1 - result * result), zero};
    default:
      return {zero, zero};
  }
}

/// The derivatives of `output` by every earlier result, in their order on the tape.
std::vector<Value> derivativesOf(Value output) {
  Tape& tape = *output.tape;
  std::vector<Value> derivatives(std::max<std::size_t>(output.place + 1, 2), tape.number(0));
  std::vector<bool> holdsExp(derivatives.size());
  for (std::size_t place = 2; place < holdsExp.size(); ++place) {
    const auto [op, a, b, constant] = tape.at(place);
    holdsExp[place] = op == Op::Exp || holdsExp[a] || holdsExp[b];
  }
  derivatives[output.place] = tape.number(1);
  for (std::size_t place = output.place; place > 1; --place) {
    if (derivatives[place].constant() == 0) continue;
    const Instruction instruction = tape.at(place);
    const auto [toA, toB] = passBack({&tape, place}, derivatives[place], holdsExp[place]);
    derivatives[instruction.a] = derivatives[instruction.a] + toA;
    derivatives[instruction.b] = derivatives[instruction.b] + toB;
  }
  return derivatives;
}

}  // namespace

std::optional<double> Value::constant() const {
  const Instruction instruction = tape->at(place);
  if (instruction.op != Op::Constant) return std::nullopt;
  return instruction.constant;
}

std::tuple<Op, Value, Value> Value::parts() const {
  const Instruction instruction = tape->at(place);
  return {instruction.op, {tape, instruction.a}, {tape, instruction.b}};
}

Value Tape::apply(Op op, Value a, Value b) {
  if (a.constant() && b.constant()) return number(applyOp(op, *a.constant(), *b.constant()));
  if (op == Op::Divide && b.constant()) return (1 / *b.constant()) * a;
  if (op == Op::Subtract && b.constant() == 0) return a;
  if (op == Op::Add || op == Op::Multiply) {
    if (b.constant()) std::swap(a, b);
    if (a.constant() == (op == Op::Add ? 0 : 1)) return b;
  }
  return record({op, a.place, b.place});
}

Value Tape::record(Instruction instruction) {
  const auto [op, a, b, constant] = instruction;
  // Adding 0 makes one number of 0 and −0.
  const auto bits = __builtin_bit_cast(std::uint64_t, constant + 0.0);
  const auto [entry, isNew] = places_.try_emplace({op, a, b, bits}, instructions_.size());
  if (isNew) instructions_.push_back(instruction);
  return {this, entry->second};
}

Program Tape::programFor(const std::vector<Value>& outputs) const {
  std::vector<bool> needed(instructions_.size());
  needed[0] = needed[1] = true;
  for (const Value output : outputs) needed[output.place] = true;
  for (std::size_t place = needed.size(); place-- > 0;) {
    if (needed[place]) needed[instructions_[place].a] = needed[instructions_[place].b] = true;
  }

  Program program;
  std::vector<std::size_t> newPlace(needed.size());
  for (std::size_t place = 0; place < needed.size(); ++place) {
    if (!needed[place]) continue;
    newPlace[place] = program.instructions.size();
    const auto [op, a, b, constant] = instructions_[place];
    program.instructions.push_back({op, newPlace[a], newPlace[b], constant});
  }
  for (const Value output : outputs) program.outputs.push_back(newPlace[output.place]);
  return program;
}

std::optional<std::pair<Value, double>> powerOf(Value value) {
  const auto [outer, product, sameProduct] = value.parts();
  const auto [middle, exponent, logarithm] = product.parts();
  const auto [inner, base, sameBase] = logarithm.parts();
  const std::optional<double> constant = exponent.constant();
  if (outer != Op::Exp || middle != Op::Multiply || inner != Op::Log || !constant)
    return std::nullopt;
  return std::pair(base, *constant);
}

std::vector<Value> gradientOf(Value output) {
  const std::vector<Value> derivatives = derivativesOf(output);
  return {derivatives[0], derivatives[1]};
}

Value roundingOf(Value output) {
  const std::vector<Value> derivatives = derivativesOf(output);
  Value total = output.tape->number(0);
  for (std::size_t place = 0; place < derivatives.size(); ++place) {
    const auto [op, a, b] = Value{output.tape, place}.parts();
    if ((op != Op::Add && op != Op::Subtract) || derivatives[place].constant() == 0) continue;
    const Value larger = apply(Op::Max, apply(Op::Abs, a), apply(Op::Abs, b));
    total = total + apply(Op::MultiplyOrZero, apply(Op::Abs, derivatives[place]), larger);
  }
  return std::numeric_limits<double>::epsilon() / 2 * total;
}

}  // namespace langevin::detail
