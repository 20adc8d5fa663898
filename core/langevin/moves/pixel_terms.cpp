#include "langevin/moves/pixel_terms.hpp"

#include <array>
#include <cstdint>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "langevin/moves/pixel_terms.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "langevin/simd/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace langevin::detail::HWY_NAMESPACE {

constexpr std::size_t groupSize = PixelTerms::groupSize;

template <std::size_t Taps>
void addResponseOf(PixelTerms& all, const PixelTerms::Response& given) {
  std::array<Term, Taps> taps;
  std::copy_n(given.taps.begin(), Taps, taps.begin());
  float* const out = &all.arrays[3 * groupSize * given.term];
  const auto forEach = [&](auto store) HWY_ATTR {
    forEachVector(all.count,
                  [=, present = given.present, own = given.own](auto tag, std::size_t j) HWY_ATTR {
                    const auto isThere = hn::LoadU(tag, present + j);
                    store(tag, out + j, hn::Mul(isThere, sumAt(tag, taps, j)),
                          hn::Mul(isThere, hn::Set(tag, own)));
                  });
  };
  if (all.areSingle) {
    return forEach([](auto tag, float* to, auto t, auto a) HWY_ATTR {
      hn::StoreU(t, tag, to);
      hn::StoreU(a, tag, to + groupSize);
    });
  }
  if (given.isFirstOfTerm) std::fill_n(out, 3 * groupSize, 0.0F);
  const auto addTo = [](auto tag, float* to, auto value)
                         HWY_ATTR { hn::StoreU(hn::Add(hn::LoadU(tag, to), value), tag, to); };
  if (given.own == 0)
    return forEach([=](auto tag, float* to, auto t, auto /*a*/)
                       HWY_ATTR { addTo(tag, to, hn::Mul(t, t)); });
  forEach([=](auto tag, float* to, auto t, auto a) HWY_ATTR {
    addTo(tag, to, hn::Mul(t, t));
    addTo(tag, to + groupSize, hn::Mul(t, a));
    addTo(tag, to + 2 * groupSize, hn::Mul(a, a));
  });
}

void addResponse(PixelTerms& all, const PixelTerms::Response& response) {
  if (response.taps.size() == 2) return addResponseOf<2>(all, response);
  if (response.taps.size() == 3) return addResponseOf<3>(all, response);
  addResponseOf<4>(all, response);
}

/// One term of a vector of pixels, whose arrays start at `at`.
template <bool Single, class D, class V = hn::Vec<D>>
struct TermAt {
  const float* at;

  [[nodiscard]] HWY_INLINE V part(std::size_t k) const {
    return hn::LoadU(D(), at + k * groupSize);
  }
  /// B and A
  [[nodiscard]] HWY_INLINE V cross() const { return Single ? hn::Mul(part(0), part(1)) : part(1); }
  [[nodiscard]] HWY_INLINE V square() const { return Single ? hn::Mul(part(1), part(1)) : part(2); }

  [[nodiscard]] HWY_INLINE V length() const {
    return Single ? hn::Abs(part(0)) : hn::Sqrt(part(0));
  }
  [[nodiscard]] HWY_INLINE V lengthAfter(V move) const {
    if constexpr (Single) return hn::Abs(hn::Add(part(0), hn::Mul(part(1), move)));
    const V growth = hn::Mul(move, hn::Add(hn::Add(part(1), part(1)), hn::Mul(part(2), move)));
    return hn::Sqrt(hn::Abs(hn::Add(part(0), growth)));
  }
};

/// One round of iteratively reweighted least squares. Each term becomes the parabola that touches
/// it at the last centre, and the first round takes every length as typical. Lengths count as at
/// least `shortest`, so that the centre lies nearer to the conditional mean than to the mode.
template <bool Single, bool IsFirst>
void improveCentres(const PixelTerms& all, const PixelTerms::Approximation& given) {
  const bool isLog = all.alpha > 0;
  const float scale = isLog ? all.alpha : 1;
  const float flattening = isLog ? 1 : 0;
  const float shortest = all.shortest;
  const float typical = 2.5F * shortest;
  const float* const end = all.arrays.data() + all.arrays.size();
  forEachVector(all.count, [=, law = given, first = all.arrays.data(), one = hidden(1.0F)](
                               auto tag, std::size_t j) HWY_ATTR {
    const auto centre = hn::LoadU(tag, law.centres + j);
    auto slope = hn::Zero(tag);
    auto curvature = hn::Zero(tag);
    for (const float* at = first + j; at < end; at += 3 * groupSize) {
      const TermAt<Single, decltype(tag)> term{at};
      auto weight = hn::Set(tag, one);
      if constexpr (!IsFirst) {
        const auto u = hn::Max(term.lengthAfter(centre), hn::Set(tag, shortest));
        weight = hn::Div(weight, hn::Mul(u, hn::Add(weight, hn::Mul(hn::Set(tag, flattening), u))));
      }
      slope = hn::Add(slope, hn::Mul(weight, term.cross()));
      curvature = hn::Add(curvature, hn::Mul(weight, term.square()));
    }
    const auto factor =
        hn::Set(tag, IsFirst ? scale / (typical * (1 + flattening * typical)) : scale);
    slope = hn::Add(hn::LoadU(tag, law.slopes + j), hn::Mul(factor, slope));
    curvature = hn::Add(hn::LoadU(tag, law.curvatures + j), hn::Mul(factor, curvature));
    // An unused cell has no curvature at all.
    curvature = hn::Max(curvature, hn::Set(tag, 1e-30F));
    hn::StoreU(hn::Neg(hn::Div(slope, curvature)), tag, law.centres + j);
    hn::StoreU(curvature, tag, law.precisions + j);
  });
}

template <bool Single>
void approximateWith(const PixelTerms& all, const PixelTerms::Approximation& law) {
  improveCentres<Single, true>(all, law);
  for (int round = 0; round < 2; ++round) improveCentres<Single, false>(all, law);
}

void approximateLaws(const PixelTerms& all, const PixelTerms::Approximation& law) {
  all.areSingle ? approximateWith<true>(all, law) : approximateWith<false>(all, law);
}

/// log x for a positive x, with a relative error of about 1e-7.
template <class D, class V = hn::Vec<D>>
HWY_INLINE V logOf(D tag, V x) {
  // x = m · 2^exponent with m between √½ and √2, and log m = 2 artanh((m − 1)/(m + 1)).
  const hn::RebindToSigned<D> ints;
  const auto rootOfHalf = hn::Set(ints, 0x3F3504F3);
  const auto fields = hn::Sub(hn::BitCast(ints, x), rootOfHalf);
  const V m = hn::BitCast(tag, hn::Add(hn::And(fields, hn::Set(ints, 0x007FFFFF)), rootOfHalf));
  const V z = hn::Div(hn::Sub(m, hn::Set(tag, 1)), hn::Add(m, hn::Set(tag, 1)));
  const V z2 = hn::Mul(z, z);
  const V tail = hn::Add(hn::Set(tag, 0.666522667F), hn::Mul(z2, hn::Set(tag, 0.412949092F)));
  const V series = hn::Mul(z, hn::Add(hn::Set(tag, 2.00000024F), hn::Mul(z2, tail)));
  return hn::Add(
      hn::Mul(hn::ConvertTo(tag, hn::ShiftRight<23>(fields)), hn::Set(tag, 0.693147181F)), series);
}

template <bool Single, bool IsLog>
void priceWith(const PixelTerms& all, std::size_t first, std::size_t count, const float* moves,
               float* costs) {
  const float* const end = all.arrays.data() + all.arrays.size();
  forEachVector(count, [=, from = all.arrays.data() + first, alpha = all.alpha,
                        unit = hidden(1.0F)](auto tag, std::size_t j) HWY_ATTR {
    const auto move = hn::LoadU(tag, moves + j);
    const auto one = hn::Set(tag, unit);
    // A sum of logarithms is the logarithm of one product.
    auto total = IsLog ? one : hn::Zero(tag);
    for (const float* at = from + j; at < end; at += 3 * groupSize) {
      const TermAt<Single, decltype(tag)> term{at};
      const auto before = term.length();
      const auto after = term.lengthAfter(move);
      total = IsLog ? hn::Mul(total, hn::Div(hn::Add(one, after), hn::Add(one, before)))
                    : hn::Add(total, hn::Sub(after, before));
    }
    hn::StoreU(IsLog ? hn::Mul(hn::Set(tag, alpha), logOf(tag, total)) : total, tag, costs + j);
  });
}

void priceMoves(const PixelTerms& all, std::size_t first, std::size_t count, const float* moves,
                float* costs) {
  const auto price = all.areSingle
                         ? (all.alpha > 0 ? priceWith<true, true> : priceWith<true, false>)
                         : (all.alpha > 0 ? priceWith<false, true> : priceWith<false, false>);
  price(all, first, count, moves, costs);
}

}  // namespace langevin::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace langevin::detail {

HWY_EXPORT(addResponse);
HWY_EXPORT(approximateLaws);
HWY_EXPORT(priceMoves);

PixelTerms::PixelTerms(const FilterTerm& prior, std::size_t termCount)
    : terms(termCount),
      areSingle(prior.bank().channels() * prior.bank().filters().size() ==
                prior.bank().groups().size()),
      alpha(prior.info().logTail ? static_cast<float>(prior.alpha()) : 0),
      // These lengths gave the fastest mixing in denoising. Any length is exact.
      shortest(prior.info().logTail ? static_cast<float>(3.2 / (alpha * *prior.info().logTail))
                                    : 0.85F),
      arrays(3 * terms * groupSize) {}

void PixelTerms::add(const Response& response) {
  HWY_DYNAMIC_DISPATCH(addResponse)(*this, response);
}

void PixelTerms::approximate(const Approximation& law) const {
  HWY_DYNAMIC_DISPATCH(approximateLaws)(*this, law);
}

void PixelTerms::price(std::size_t first, std::size_t some, const float* moves,
                       float* costs) const {
  HWY_DYNAMIC_DISPATCH(priceMoves)(*this, first, some, moves, costs);
}

}  // namespace langevin::detail
#endif
