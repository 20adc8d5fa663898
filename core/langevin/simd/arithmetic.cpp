#include "langevin/simd/arithmetic.hpp"

#include <cmath>
#include <numeric>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "langevin/simd/arithmetic.cpp"
#include <hwy/foreach_target.h>

#include "langevin/simd/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace langevin::detail::HWY_NAMESPACE {

template <std::size_t Count>
void assignTerms(Batch out, std::span<const Term> given) {
  if constexpr (Count > 1) {
    if (given.size() < Count) return assignTerms<Count - 1>(out, given);
  }
  std::array<Term, Count> terms;
  std::copy_n(given.begin(), Count, terms.begin());
  forEachVector(out.size(), [terms, to = out.data()](auto tag, std::size_t i) HWY_ATTR {
    auto sum = hn::Mul(hn::Set(tag, terms.back().factor), hn::LoadU(tag, terms.back().values + i));
    HWY_UNROLL(4)
    for (std::size_t k = 2; k <= Count; ++k) {
      const Term& term = terms[Count - k];
      sum = hn::Add(sum, hn::Mul(hn::Set(tag, term.factor), hn::LoadU(tag, term.values + i)));
    }
    hn::StoreU(sum, tag, to + i);
  });
}

void assignSum(Batch out, std::span<const Term> terms) { assignTerms<maxTerms>(out, terms); }

// Plain loops, which the compiler vectorises: Highway 1.0 widens to double lane by lane in WASM.
template <class Summand>
HWY_INLINE void addPerChain(ConstBatch shape, std::span<double> totals, Summand summand) {
  if (shape.chains() > 1) {
    for (std::size_t first = 0; first < shape.size(); first += shape.chains()) {
      for (std::size_t chain = 0; chain < shape.chains(); ++chain) {
        totals[chain] += summand(first + chain);
      }
    }
    return;
  }
  // One long chain: a fixed number of partial sums fixes the order of the additions.
  std::array<double, 16> partial{};
  std::size_t i = 0;
  for (; i + partial.size() <= shape.size(); i += partial.size()) {
    for (std::size_t lane = 0; lane < partial.size(); ++lane) partial[lane] += summand(i + lane);
  }
  for (; i < shape.size(); ++i) partial[0] += summand(i);
  totals[0] += std::accumulate(partial.begin(), partial.end(), 0.0);
}

void addProducts(ConstBatch a, ConstBatch b, std::span<double> totals) {
  addPerChain(a, totals, [=](std::size_t i) HWY_ATTR {
    return static_cast<double>(a.data()[i]) * static_cast<double>(b.data()[i]);
  });
}

void addTerms(double factor, ConstBatch terms, std::span<double> totals) {
  addPerChain(terms, totals, [=](std::size_t i) HWY_ATTR { return factor * terms.data()[i]; });
}

bool boundedBy(ConstBatch batch, float limit) {
  const hn::ScalableTag<float> tag;
  const std::size_t lanes = hn::Lanes(tag);
  const auto bound = hn::Set(tag, limit);
  const auto sign = hn::Set(tag, hoisted(-0.0F));
  const auto below = [&](std::size_t at) HWY_ATTR {
    return hn::Lt(hn::AndNot(sign, hn::LoadU(tag, batch.data() + at)), bound);
  };
  auto sound = hn::Eq(bound, bound);
  std::size_t i = 0;
  for (; i + 4 * lanes <= batch.size(); i += 4 * lanes) {
    sound = hn::And(sound, hn::And(hn::And(below(i), below(i + lanes)),
                                   hn::And(below(i + 2 * lanes), below(i + 3 * lanes))));
  }
  return hn::AllTrue(tag, sound) &&
         std::all_of(batch.data() + i, batch.data() + batch.size(),
                     [limit](float value) { return std::abs(value) < limit; });
}

}  // namespace langevin::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace langevin::detail {

HWY_EXPORT(assignSum);
HWY_EXPORT(addProducts);
HWY_EXPORT(addTerms);
HWY_EXPORT(boundedBy);

void assign(Batch out, const Sum& sum) { HWY_DYNAMIC_DISPATCH(assignSum)(out, sum.terms()); }

void addInnerProducts(ConstBatch a, ConstBatch b, std::span<double> totals) {
  HWY_DYNAMIC_DISPATCH(addProducts)(a, b, totals);
}

void addSums(double factor, ConstBatch terms, std::span<double> totals) {
  HWY_DYNAMIC_DISPATCH(addTerms)(factor, terms, totals);
}

bool allBelow(ConstBatch batch, float limit) {
  return HWY_DYNAMIC_DISPATCH(boundedBy)(batch, limit);
}

}  // namespace langevin::detail
#endif
