#include "langevin/formulas/log_domain.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "langevin/formulas/saturation.hpp"

namespace langevin::detail {
namespace {

constexpr double unbounded = std::numeric_limits<double>::infinity();
/// Up to this power, numbers from 1e-4 to 1e4 stay within a float's range.
constexpr double safeDegree = 8;

/// factor · exp(exponent), with a factor of modest size.
struct Scaled {
  Value factor;
  Value exponent;

  [[nodiscard]] Value at(Value scale) const { return factor * apply(Op::Exp, exponent - scale); }
  [[nodiscard]] Value whole() const { return at(factor.tape->number(0)); }
};

Value fixedMax(Value a, Value b) { return apply(Op::FixedMax, a, b); }

/// 1 + exp(−|t|), which lies between 1 and 2.
bool isSoftPlusTerm(Value a, Value b) {
  const auto [outer, exponent, same] = b.parts();
  const auto [inner, sign, size] = exponent.parts();
  return a.constant() == 1 && outer == Op::Exp && inner == Op::Multiply && sign.constant() == -1 &&
         std::get<0>(size.parts()) == Op::Abs;
}

class Rewriter {
 public:
  Value plain(Value value) {
    return remembered(plain_, value, [&] { return rewritePlain(value); });
  }

 private:
  template <class Result, class Compute>
  static Result remembered(std::map<std::size_t, Result>& known, Value value, Compute compute) {
    if (const auto found = known.find(value.place); found != known.end()) return found->second;
    return known.emplace(value.place, compute()).first->second;
  }

  /// The polynomial degree with which a value grows or vanishes.
  double degree(Value value) {
    return remembered(degrees_, value, [&] { return findDegree(value); });
  }

  double findDegree(Value value) {
    if (const auto constant = value.constant()) {
      return *constant == 0 || std::abs(std::log(std::abs(*constant))) < 40 ? 0 : unbounded;
    }
    const auto [op, a, b] = value.parts();
    if (op == Op::Add && isSoftPlusTerm(a, b)) return 0;
    if (const auto equal = withoutCancelling(value)) return degree(*equal);
    if (op == Op::Add || op == Op::Subtract || op == Op::Max) return std::max(degree(a), degree(b));
    if (op == Op::Multiply || op == Op::Divide) return degree(a) + degree(b);
    if (op == Op::Abs || op == Op::Sqrt) return degree(a);
    if (const auto power = powerOf(value)) return std::abs(power->second) * degree(power->first);
    return op == Op::Exp ? unbounded : 1;
  }

  bool isExtreme(Value value) { return degree(value) > safeDegree; }

  Value rewritePlain(Value value) {
    const auto [op, a, b] = value.parts();
    if (op == Op::X || op == Op::Y || op == Op::Constant) return value;
    if (op == Op::Log && isExtreme(a)) return apply(Op::Log, scaled(a).factor) + scaled(a).exponent;
    const bool needsScale = op == Op::Multiply
                                ? std::min(degree(a), degree(b)) == unbounded
                                : (op == Op::Divide || op == Op::Sqrt) && isExtreme(b);
    return needsScale ? scaled(value).whole() : apply(op, plain(a), plain(b));
  }

  Scaled scaled(Value value) {
    return remembered(scaled_, value, [&] { return rewriteScaled(value); });
  }

  Scaled rewriteScaled(Value value) {
    Tape& tape = *value.tape;
    if (!isExtreme(value)) return {plain(value), tape.number(0)};
    if (const auto constant = value.constant()) {
      return {tape.number(std::copysign(1, *constant)), tape.number(std::log(std::abs(*constant)))};
    }
    const auto [op, a, b] = value.parts();
    if (op == Op::Exp) return {tape.number(1), plain(a)};
    if (op == Op::Abs) return {apply(op, scaled(a).factor), scaled(a).exponent};
    if (op == Op::Sqrt) return {apply(op, scaled(a).factor), 0.5 * scaled(a).exponent};
    if (op == Op::Multiply || op == Op::Divide) {
      const bool isPower = degree(value) < unbounded;
      const Scaled left = isPower ? normalised(a) : scaled(a);
      const Scaled right = isPower ? normalised(b) : scaled(b);
      return {apply(op, left.factor, right.factor),
              apply(op == Op::Multiply ? Op::Add : Op::Subtract, left.exponent, right.exponent)};
    }
    if (const auto equal = withoutCancelling(value)) return scaled(*equal);
    // A sum, a difference or a maximum. The floor keeps two zeros from giving −∞ − −∞.
    const Value larger = fixedMax(scaled(a).exponent, scaled(b).exponent);
    const Value scale = fixedMax(larger, tape.number(-1e30));
    return {apply(op, scaled(a).at(scale), scaled(b).at(scale)), scale};
  }

  /// The value with a factor of size 1, so that no power of the factor overflows.
  Scaled normalised(Value value) {
    if (isExtreme(value)) return scaled(value);
    const Value size = fixedMax(apply(Op::Abs, plain(value)), value.tape->number(1e-30));
    return {plain(value) / size, apply(Op::Log, size)};
  }

  std::map<std::size_t, double> degrees_;
  std::map<std::size_t, Value> plain_;
  std::map<std::size_t, Scaled> scaled_;
};

}  // namespace

Value inLogDomain(Value value) { return Rewriter().plain(value); }

}  // namespace langevin::detail
