#pragma once

#include <algorithm>
#include <limits>

#include "langevin/formulas/rule_compiler.hpp"
#include "langevin/random/random_stream.hpp"
#include "langevin/simd/arithmetic.hpp"

namespace langevin::detail {

/// Answers a typed rule's calls, for one batch of chains.
template <class P>
struct RuleCalls {
  P& potential;
  RandomStream& random;
  /// The kept values, one batch after another.
  const float* kept;

  void operator()(const RuleCall& call, ConstBatch a, ConstBatch b, Batch out) const {
    const std::size_t chains = out.chains();
    const Batch number(out.data(), 1, chains);
    switch (call.kind) {
      case RuleCall::Kind::Kept:
        return copy({kept + call.index * out.size(), out.size()}, out);
      case RuleCall::Kind::Gradient:
        return potential.subgradient(a, out);
      case RuleCall::Kind::SmoothGradient:
        return potential.smoothGradient(a, out);
      case RuleCall::Kind::Prox:
        return prox(a, b.data(), out);
      case RuleCall::Kind::Normal:
        return copy(random.normals(out.size()), out);
      case RuleCall::Kind::Potential:
        potential.valuesAt(a, number);
        break;
      case RuleCall::Kind::Exponential:
        copy(random.exponentials(chains), number);
        break;
      case RuleCall::Kind::Sum:
        copy({a.data(), chains}, number);
        if (a.dimension() > 1) assign(number, number + ConstBatch(a.coordinate(1), 1, chains));
        break;
    }
    // A number spreads over a point.
    if (out.dimension() > 1) std::copy_n(number.data(), chains, out.coordinate(1));
  }

 private:
  static void copy(std::span<const float> from, Batch to) {
    std::copy(from.begin(), from.end(), to.data());
  }

  void prox(ConstBatch x, const float* strengths, Batch out) const {
    const auto isFirst = [&](float strength) { return strength == strengths[0]; };
    if (strengths[0] >= 0 && std::all_of(strengths, strengths + x.chains(), isFirst))
      return potential.prox(x, strengths[0], out);
    Buffer point(x.dimension());
    Buffer result(x.dimension());
    for (std::size_t chain = 0; chain < x.chains(); ++chain) {
      std::fill(result.begin(), result.end(), std::numeric_limits<float>::quiet_NaN());
      if (strengths[chain] >= 0)
        potential.prox(copyChain(x, chain, point), strengths[chain], asBatch(result));
      for (std::size_t i = 0; i < result.size(); ++i) out.coordinate(i)[chain] = result[i];
    }
  }
};

}  // namespace langevin::detail
