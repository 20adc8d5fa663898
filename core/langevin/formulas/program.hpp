#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "langevin/target.hpp"

namespace langevin::detail {

/// The few operations to which every formula, and its gradient, is reduced.
enum class Op : std::uint8_t {
  X,
  Y,
  Constant,
  Add,
  Subtract,
  Multiply,
  Divide,
  Max,
  Abs,
  Sqrt,
  Exp,
  Log,
  Sin,
  Cos,
  Atan,
  Tanh,
  /// −1, 0 or 1.
  Sign,
  /// a/b, or 0 where b is 0. It keeps gradients finite on kinks.
  DivideOrZero,
  /// a·b, or 0 where a is 0, even if b is infinite.
  MultiplyOrZero,
  /// The larger of a and b, as a constant for differentiation.
  FixedMax,
  /// a, unless it differs from b by more than rounding explains; then b.
  KeepIfClose,
  /// 1 if the comparison holds, and else 0. No comparison holds for NaN.
  Less,
  LessOrEqual,
  /// In a rule: something that is not arithmetic, such as a gradient. `constant` says which.
  Call,
};

/// How far apart KeepIfClose lets a and b be: this much, and this share of b.
inline constexpr float closeGap = 1e-3F;
inline constexpr float closeShare = 1e-5F;

/// `a` and `b` are the places of earlier instructions.
struct Instruction {
  Op op = Op::Constant;
  std::size_t a = 0;
  std::size_t b = 0;
  double constant = 0;
};

/// Its first two instructions are X and Y.
struct Program {
  std::vector<Instruction> instructions;
  std::vector<std::size_t> outputs;
};

double applyOp(Op op, double a, double b);

/// Whether a NaN at this point comes from finite numbers, as in sqrt(−1), and not from an overflow.
bool isUndefinedAt(const Program& program, double x, double y);

/// Runs a program in double precision at one point after another, and allocates nothing for that.
class PointRunner {
 public:
  explicit PointRunner(Program program);

  void run(const Point& at);
  [[nodiscard]] std::size_t outputs() const { return program_.outputs.size(); }
  /// An output of the last run.
  double operator[](std::size_t output) const { return results_[program_.outputs[output]]; }

 private:
  Program program_;
  std::vector<double> results_;
};

/// In double precision: for each output, its values at the points.
std::vector<std::vector<double>> runExactly(const Program& program, const std::vector<double>& x,
                                            const std::vector<double>& y);

}  // namespace langevin::detail
