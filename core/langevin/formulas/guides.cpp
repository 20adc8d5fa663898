#include "langevin/formulas/guides.hpp"

#include <algorithm>

namespace langevin::detail {

std::vector<Value> guidesTo(Value formula) {
  std::vector<Value> guides;
  const auto add = [&](Value guide) {
    const auto same = [&](Value other) { return other.place == guide.place; };
    if (!guide.constant() && std::none_of(guides.begin(), guides.end(), same)) {
      guides.push_back(guide);
    }
  };
  for (std::size_t place = 2; place <= formula.place; ++place) {
    const Value value{formula.tape, place};
    const auto [op, a, b] = value.parts();
    if (op == Op::Exp && !powerOf(value)) add(-a);
    if (op == Op::Max) {
      add(-a);
      add(-b);
    }
    // These change fastest where their last operand is near 0.
    for (const Op steep : {Op::Abs, Op::Sqrt, Op::Log, Op::Divide, Op::Tanh, Op::Atan}) {
      if (op == steep) add(apply(Op::Abs, b));
    }
  }
  return guides;
}

}  // namespace langevin::detail
