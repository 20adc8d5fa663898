#include "langevin/simd/arithmetic.hpp"

#include <cmath>
#include <cstdint>
#include <numeric>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "langevin/simd/arithmetic.cpp"
#include <hwy/foreach_target.h>

#include "langevin/simd/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace langevin::detail::HWY_NAMESPACE {

template <std::size_t Count>
void sumTerms(std::span<float> out, std::span<const Term> given) {
  if constexpr (Count > 1) {
    if (given.size() < Count) return sumTerms<Count - 1>(out, given);
  }
  std::array<Term, Count> terms;
  // The terms are copied field by field, since one wide load of values just stored would stall the
  // processor.
  for (std::size_t k = 0; k < Count; ++k) terms[k] = {given[k].factor, given[k].values};
  if constexpr (Count == 3) {
    // A Langevin step, which begins with x itself.
    if (terms[0].factor == 1) {
      return forEachVector<4>(
          out.size(), [x = terms[0].values, rest = std::array{terms[1], terms[2]}, to = out.data()](
                          auto tag, std::size_t i) HWY_ATTR {
            hn::StoreU(hn::Add(sumAt(tag, rest, i), hn::LoadU(tag, x + i)), tag, to + i);
          });
    }
  }
  forEachVector<4>(out.size(), [terms, to = out.data()](auto tag, std::size_t i)
                                   HWY_ATTR { hn::StoreU(sumAt(tag, terms, i), tag, to + i); });
}

void assignSum(std::span<float> out, std::span<const Term> terms) {
  sumTerms<maxTerms>(out, terms);
}

// Plain loops, which the compiler vectorises: Highway 1.0 widens to double lane by lane in WASM.
template <class Addend>
HWY_INLINE void addPerChain(ConstBatch shape, std::span<double> totals, Addend summand) {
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

void multiplyEach(std::span<const float> a, const float* b, float* out) {
  forEachVector<4>(a.size(), [=, from = a.data()](auto tag, std::size_t i) HWY_ATTR {
    hn::StoreU(hn::Mul(hn::LoadU(tag, from + i), hn::LoadU(tag, b + i)), tag, out + i);
  });
}

void alternate(const float* even, const float* odd, std::span<float> out) {
  const hn::CappedTag<float, 4> tag;
  const std::size_t lanes = hn::Lanes(tag);
  std::size_t i = 0;
  for (; 2 * (i + lanes) <= out.size(); i += lanes)
    hn::StoreInterleaved2(hn::LoadU(tag, even + i), hn::LoadU(tag, odd + i), tag,
                          out.data() + 2 * i);
  for (i *= 2; i < out.size(); ++i) out[i] = i % 2 == 0 ? even[i / 2] : odd[i / 2];
}

bool boundedBy(ConstBatch batch, float limit) {
  // Without the sign bit, floats order as their bits do as integers, and NaN lies above all
  // numbers.
  const hn::ScalableTag<std::uint32_t> tag;
  const std::size_t lanes = hn::Lanes(tag);
  const auto unsignedBits = hn::Set(tag, hidden(0x7FFFFFFFU));
  const auto size = [&](std::size_t at) HWY_ATTR {
    const hn::ScalableTag<float> floats;
    return hn::And(hn::BitCast(tag, hn::LoadU(floats, batch.data() + at)), unsignedBits);
  };
  const auto largestOfFour = [&](std::size_t at) HWY_ATTR {
    return hn::Max(hn::Max(size(at), size(at + lanes)),
                   hn::Max(size(at + 2 * lanes), size(at + 3 * lanes)));
  };
  auto largest = hn::Zero(tag);
  auto i = hidden<std::size_t>(0);
  for (; i + 8 * lanes <= batch.size(); i += 8 * lanes)
    largest = hn::Max(largest, hn::Max(largestOfFour(i), largestOfFour(i + 4 * lanes)));
  const hn::ScalableTag<float> floats;
  return hn::AllTrue(floats, hn::Lt(hn::BitCast(floats, largest), hn::Set(floats, limit))) &&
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
HWY_EXPORT(multiplyEach);
HWY_EXPORT(alternate);
HWY_EXPORT(boundedBy);

void assignTerms(std::span<float> out, std::span<const Term> terms) {
  HWY_DYNAMIC_DISPATCH(assignSum)(out, terms);
}

void addInnerProducts(ConstBatch a, ConstBatch b, std::span<double> totals) {
  HWY_DYNAMIC_DISPATCH(addProducts)(a, b, totals);
}

void addSums(double factor, ConstBatch terms, std::span<double> totals) {
  HWY_DYNAMIC_DISPATCH(addTerms)(factor, terms, totals);
}

double innerProduct(std::span<const float> a, std::span<const float> b) {
  double total = 0;
  addInnerProducts(asBatch(a), asBatch(b), {&total, 1});
  return total;
}

double sumOf(std::span<const float> values) {
  double total = 0;
  addSums(1, asBatch(values), {&total, 1});
  return total;
}

void multiply(std::span<const float> a, const float* b, float* out) {
  HWY_DYNAMIC_DISPATCH(multiplyEach)(a, b, out);
}

void interleave(const float* even, const float* odd, std::span<float> out) {
  HWY_DYNAMIC_DISPATCH(alternate)(even, odd, out);
}

bool allBelow(ConstBatch batch, float limit) {
  return HWY_DYNAMIC_DISPATCH(boundedBy)(batch, limit);
}

}  // namespace langevin::detail
#endif
