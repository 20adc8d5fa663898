#pragma once

#include <map>
#include <optional>
#include <tuple>

#include "langevin/formulas/program.hpp"

namespace langevin::detail {

class Tape;

/// A result on a tape. Arithmetic on values records instructions.
struct Value {
  Tape* tape = nullptr;
  std::size_t place = 0;

  [[nodiscard]] std::optional<double> constant() const;
  /// The operation that made it, and its operands.
  [[nodiscard]] std::tuple<Op, Value, Value> parts() const;
};

/// Records a program. It folds constants and shares repeated work as it goes.
class Tape {
 public:
  Value x() { return {this, 0}; }
  Value y() { return {this, 1}; }
  Value number(double constant) { return record({Op::Constant, 0, 0, constant}); }
  Value apply(Op op, Value a, Value b);
  /// Calls that have the same index and operands are made once.
  Value call(std::size_t index, Value a, Value b) {
    return record({Op::Call, a.place, b.place, static_cast<double>(index)});
  }

  [[nodiscard]] Instruction at(std::size_t place) const { return instructions_[place]; }
  /// A program with only the instructions that these outputs need.
  [[nodiscard]] Program programFor(const std::vector<Value>& outputs) const;

 private:
  Value record(Instruction instruction);

  std::vector<Instruction> instructions_{{Op::X}, {Op::Y}};
  std::map<std::tuple<Op, std::size_t, std::size_t, std::uint64_t>, std::size_t> places_;
};

inline Value apply(Op op, Value a, Value b) { return a.tape->apply(op, a, b); }
inline Value apply(Op op, Value a) { return apply(op, a, a); }

inline Value operator+(Value a, Value b) { return apply(Op::Add, a, b); }
inline Value operator-(Value a, Value b) { return apply(Op::Subtract, a, b); }
inline Value operator*(Value a, Value b) { return apply(Op::Multiply, a, b); }
inline Value operator/(Value a, Value b) { return apply(Op::Divide, a, b); }
inline Value operator+(double a, Value b) { return b.tape->number(a) + b; }
inline Value operator-(double a, Value b) { return b.tape->number(a) - b; }
inline Value operator*(double a, Value b) { return b.tape->number(a) * b; }
inline Value operator-(Value a) { return -1 * a; }

/// `yes` where `condition` is 1, and `no` where it is 0. The other one may be infinite or NaN.
inline Value choose(Value condition, Value yes, Value no) {
  return apply(Op::MultiplyOrZero, condition, yes) + apply(Op::MultiplyOrZero, 1 - condition, no);
}

/// The base and exponent of a fractional power, which is recorded as exp(exponent · log(base)).
std::optional<std::pair<Value, double>> powerOf(Value value);

/// The derivatives of `output` by x and y, by reverse-mode differentiation.
std::vector<Value> gradientOf(Value output);

/// An estimate of the error that rounding its sums to double precision causes in `output`.
Value roundingOf(Value output);

}  // namespace langevin::detail
