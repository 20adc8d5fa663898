#include "langevin/formulas/saturation.hpp"

namespace langevin::detail {
namespace {

/// low · falling + high · rising, where falling + rising = 1.
struct Blend {
  Value falling;
  Value rising;
  double low = 0;
  double high = 1;

  [[nodiscard]] Blend mapped(double factor, double offset) const {
    return {falling, rising, factor * low + offset, factor * high + offset};
  }
};

Value logistic(Value a) { return a.tape->number(1) / (1 + apply(Op::Exp, -a)); }

std::optional<Blend> blendOf(Value value) {
  const auto [op, a, b] = value.parts();
  const auto [inner, p, q] = b.parts();
  if (op == Op::Tanh) return Blend{logistic(-2 * a), logistic(2 * a), -1, 1};
  if (op == Op::Multiply && a.place == b.place && inner == Op::Tanh)
    return Blend{4 * (logistic(-2 * p) * logistic(2 * p)), value};
  if (op == Op::Divide && inner == Op::Add && (a.place == p.place || a.place == q.place))
    return Blend{(a.place == p.place ? q : p) / b, value};

  const bool isLinear = op == Op::Add || op == Op::Subtract || op == Op::Multiply;
  const std::optional<double> constant = a.constant() ? a.constant() : b.constant();
  if (!isLinear || !constant) return std::nullopt;
  const std::optional<Blend> blend = blendOf(a.constant() ? b : a);
  if (!blend) return std::nullopt;
  if (op == Op::Multiply) return blend->mapped(*constant, 0);
  if (op == Op::Add) return blend->mapped(1, *constant);
  return a.constant() ? blend->mapped(-1, *constant) : blend->mapped(1, -*constant);
}

}  // namespace

std::optional<Value> withoutCancelling(Value sum) {
  const Op op = std::get<0>(sum.parts());
  const std::optional<Blend> blend =
      op == Op::Add || op == Op::Subtract ? blendOf(sum) : std::nullopt;
  if (!blend || (blend->low != 0 && blend->high != 0)) return std::nullopt;
  return blend->low == 0 ? blend->high * blend->rising : blend->low * blend->falling;
}

}  // namespace langevin::detail
