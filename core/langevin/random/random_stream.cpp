#include "langevin/random/random_stream.hpp"

#include <algorithm>
#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "langevin/random/random_stream.cpp"
#include <hwy/foreach_target.h>

#include "langevin/simd/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace langevin::detail::HWY_NAMESPACE {

using Floats = hn::CappedTag<float, Generators::words>;
using Words = hn::RebindToUnsigned<Floats>;
using Signed = hn::RebindToSigned<Floats>;

template <class V>
HWY_INLINE V turn(V& a, V& b, V& c, V counter) {
  const V output = hn::Add(hn::Add(a, counter), b);
  a = hn::Xor(b, hn::ShiftRight<11>(b));
  // Without `hidden`, the compiler would turn this into a 64-bit multiplication by 9, for which V8
  // needs eight instructions.
  b = hn::Add(c, hidden(hn::ShiftLeft<3>(c)));
  c = hn::Add(hn::RotateRight<40>(c), output);
  return output;
}

void fillBits(Generators& state, std::size_t turns, std::uint64_t* HWY_RESTRICT out) {
  // Two vectors at a time, so that one works while the other waits for its last result.
  const hn::CappedTag<std::uint64_t, Generators::lanes / 2> tag;
  const auto one = hn::Set(tag, hidden<std::uint64_t>(1));
  for (std::size_t low = 0; low < Generators::lanes / 2; low += hn::Lanes(tag)) {
    const std::size_t high = low + Generators::lanes / 2;
    auto a0 = hn::LoadU(tag, &state.a[low]);
    auto b0 = hn::LoadU(tag, &state.b[low]);
    auto c0 = hn::LoadU(tag, &state.c[low]);
    auto a1 = hn::LoadU(tag, &state.a[high]);
    auto b1 = hn::LoadU(tag, &state.b[high]);
    auto c1 = hn::LoadU(tag, &state.c[high]);
    auto counter = hn::Set(tag, state.counter);
    for (std::size_t i = 0; i < turns * Generators::lanes; i += Generators::lanes) {
      hn::StoreU(turn(a0, b0, c0, counter), tag, out + i + low);
      hn::StoreU(turn(a1, b1, c1, counter), tag, out + i + high);
      counter = hn::Add(counter, one);
    }
    hn::StoreU(a0, tag, &state.a[low]);
    hn::StoreU(b0, tag, &state.b[low]);
    hn::StoreU(c0, tag, &state.c[low]);
    hn::StoreU(a1, tag, &state.a[high]);
    hn::StoreU(b1, tag, &state.b[high]);
    hn::StoreU(c1, tag, &state.c[high]);
  }
  state.counter += turns;
}

/// Calls `body(index)` for vectors that cover the first `width` places of every group.
template <class Body>
HWY_INLINE void forEachInGroups(std::size_t count, std::size_t width, Body body) {
  for (auto first = hidden<std::size_t>(0); first < count; first += RandomStream::group) {
    HWY_UNROLL(4)
    for (std::size_t i = 0; i < width; i += hn::Lanes(Floats())) body(first + i);
  }
}

// A long chain of dependent operations fills the processor's queue before the next vector can
// start. So the transforms below are cut into short passes over a chunk that stays in L1.

/// out = finish(−scale · log u), where u in (0, 1] comes from the upper 31 bits of a word.
template <class Finish>
HWY_INLINE void negativeLogs(const std::uint32_t* words, std::size_t count, std::size_t width,
                             float scale, float* HWY_RESTRICT spare, float* out, Finish finish) {
  const Floats tag;
  const Signed ints;
  constexpr std::int32_t rootOfHalfBits = 0x3F3504F3;
  const auto rootOfHalf = hn::Set(ints, hidden(rootOfHalfBits));
  const auto rootOfHalfTimesRange = hn::Set(ints, hidden(rootOfHalfBits + (31 << 23)));
  const auto fractionBits = hn::Set(ints, hidden(0x007FFFFF));
  const auto lowestBit = hn::Set(Words(), hidden(1U));
  const auto one = hn::Set(tag, hidden(1.0F));
  const auto logOfTwo = hn::Set(tag, hidden(-scale * 0.693147181F));
  forEachInGroups(count, width, [&](std::size_t i) HWY_ATTR {
    const auto odd = hn::Or(hn::ShiftRight<1>(hn::LoadU(Words(), words + i)), lowestBit);
    // u = odd / 2³¹ = m · 2^exponent, with m between √½ and √2.
    const auto fields = hn::Sub(hn::BitCast(ints, hn::ConvertTo(tag, hn::BitCast(ints, odd))),
                                rootOfHalfTimesRange);
    const auto m = hn::BitCast(tag, hn::Add(hn::And(fields, fractionBits), rootOfHalf));
    hn::StoreU(hn::Mul(hn::ConvertTo(tag, hn::ShiftRight<23>(fields)), logOfTwo), tag, out + i);
    hn::StoreU(hn::Div(hn::Sub(one, m), hn::Add(one, m)), tag, spare + i);
  });

  // log m = 2 artanh z, with z = (m − 1)/(m + 1). This fit has a relative error of 1.2e-7.
  const auto c1 = hn::Set(tag, hidden(scale * 2.00000024F));
  const auto c3 = hn::Set(tag, hidden(scale * 0.666522667F));
  const auto c5 = hn::Set(tag, hidden(scale * 0.412949092F));
  forEachInGroups(count, width, [&](std::size_t i) HWY_ATTR {
    const auto z = hn::LoadU(tag, spare + i);
    const auto z2 = hn::Mul(z, z);
    const auto series = hn::Add(c1, hn::Mul(z2, hn::Add(c3, hn::Mul(z2, c5))));
    hn::StoreU(finish(hn::Add(hn::LoadU(tag, out + i), hn::Mul(z, series))), tag, out + i);
  });
}

/// Box–Muller. The first half of a group of words gives radii and the second half angles.
HWY_INLINE void toNormals(const std::uint32_t* words, std::size_t count, float* spare, float* out) {
  constexpr std::size_t half = Generators::words;
  negativeLogs(words, count, half, 2, spare, out,
               [](auto square) HWY_ATTR { return hn::Sqrt(square); });

  const Floats tag;
  const auto toUnit = hn::Set(tag, hidden(0x1p-31F));
  // s = √2 sin(πt/4) for |t| ≤ 1. This fit has a relative error of 3.4e-9.
  const auto c1 = hn::Set(tag, hidden(1.11072073F));
  const auto c3 = hn::Set(tag, hidden(-0.114191289F));
  const auto c5 = hn::Set(tag, hidden(0.00352140139F));
  const auto c7 = hn::Set(tag, hidden(-5.08470456e-05F));
  forEachInGroups(count, half, [&](std::size_t i) HWY_ATTR {
    const auto angle = hn::BitCast(Signed(), hn::LoadU(Words(), words + i + half));
    const auto t = hn::Mul(hn::ConvertTo(tag, angle), toUnit);
    const auto t2 = hn::Mul(t, t);
    const auto tail = hn::Add(c3, hn::Mul(t2, hn::Add(c5, hn::Mul(t2, c7))));
    hn::StoreU(hn::Mul(t, hn::Add(c1, hn::Mul(t2, tail))), tag, out + i + half);
  });

  const auto one = hn::Set(tag, hidden(1.0F));
  const auto two = hn::Set(tag, hidden(2.0F));
  forEachInGroups(count, half, [&](std::size_t i) HWY_ATTR {
    const auto s = hn::LoadU(tag, out + i + half);
    const auto s2 = hn::Mul(s, s);
    // Doubling the angle covers half the circle, and the radius word's spare bit picks the half.
    const auto sign = hn::BitCast(tag, hn::ShiftLeft<31>(hn::LoadU(Words(), words + i)));
    const auto radius = hn::Xor(hn::LoadU(tag, out + i), sign);
    hn::StoreU(hn::Mul(radius, hn::Sub(one, s2)), tag, out + i);
    hn::StoreU(hn::Mul(hn::Mul(radius, s), hn::Sqrt(hn::Sub(two, s2))), tag, out + i + half);
  });
}

template <class Transform>
HWY_INLINE void fillInChunks(Generators& state, std::span<float> out, Transform transform) {
  constexpr std::size_t chunk = 1024;
  HWY_ALIGN std::array<std::uint64_t, chunk / 2> bits;
  HWY_ALIGN std::array<float, chunk> spare;
  for (std::size_t first = 0; first < out.size(); first += chunk) {
    const std::size_t count = std::min(chunk, out.size() - first);
    fillBits(state, count / Generators::words, bits.data());
    // Sound because this file is built with -fno-strict-aliasing.
    transform(reinterpret_cast<const std::uint32_t*>(bits.data()), count, spare.data(),
              out.data() + first);
  }
}

void fillNormals(Generators& state, std::span<float> out) {
  fillInChunks(state, out,
               [](const std::uint32_t* words, std::size_t count, float* spare, float* to)
                   HWY_ATTR { toNormals(words, count, spare, to); });
}

void fillExponentials(Generators& state, std::span<float> out) {
  fillInChunks(state, out,
               [](const std::uint32_t* words, std::size_t count, float* spare, float* to) HWY_ATTR {
                 negativeLogs(words, count, RandomStream::group, 1, spare, to,
                              [](auto draw) HWY_ATTR { return draw; });
               });
}

/// Uniform draws on ±[½, 1): a random word gives the sign and the mantissa, and the exponent is
/// that of ½.
void fillMoves(Generators& state, std::span<float> out) {
  fillInChunks(state, out,
               [](const std::uint32_t* words, std::size_t count, float* /*spare*/, float* to)
                   HWY_ATTR {
                     const auto kept = hn::Set(Words(), hidden(0x807FFFFFU));
                     const auto half = hn::Set(Words(), hidden(0x3F000000U));
                     forEachInGroups(count, RandomStream::group, [&](std::size_t i) HWY_ATTR {
                       const auto bits = hn::Or(hn::And(hn::LoadU(Words(), words + i), kept), half);
                       hn::StoreU(hn::BitCast(Floats(), bits), Floats(), to + i);
                     });
                   });
}

/// Each word gives two kicks of 16 bits: its upper half to a place in the first half of a group,
/// and its lower half to one in the second.
void addKicks(Generators& state, const std::array<Term, 2>& terms, float reach,
              std::span<float> out) {
  constexpr std::size_t chunk = 2048;
  constexpr std::size_t half = Generators::words;
  HWY_ALIGN std::array<std::uint64_t, chunk / 4> bits;
  const float scale = reach * 0x1p-31F;
  const float rate = terms[1].factor;
  for (std::size_t first = 0; first < out.size(); first += chunk) {
    const std::size_t count = std::min(chunk, out.size() - first);
    fillBits(state, (count + RandomStream::group - 1) / RandomStream::group, bits.data());
    const auto* words = reinterpret_cast<const std::int32_t*>(bits.data());
    const float* x = terms[0].values + first;
    const float* drift = terms[1].values + first;
    float* to = out.data() + first;
    const std::int32_t middle = hidden(0x8000);
    const auto kick = [=](auto tag, auto bitsOnTop, std::size_t i) HWY_ATTR {
      const auto noise = hn::Mul(hn::Set(tag, scale), hn::ConvertTo(tag, bitsOnTop));
      const auto move = hn::Add(hn::Mul(hn::Set(tag, rate), hn::LoadU(tag, drift + i)), noise);
      hn::StoreU(hn::Add(move, hn::LoadU(tag, x + i)), tag, to + i);
    };
    // The middle bit centres the 65,536 values of a lower half on 0.
    const auto lowerHalf = [=](auto ints, auto word) HWY_ATTR {
      return hn::Or(hn::ShiftLeft<16>(word), hn::Set(ints, middle));
    };
    const std::size_t whole = count - count % RandomStream::group;
    for (auto group = hidden<std::size_t>(0); group < whole; group += RandomStream::group) {
      HWY_UNROLL(4)
      for (std::size_t i = 0; i < half; i += hn::Lanes(Floats())) {
        const auto word = hn::LoadU(Signed(), words + group / 2 + i);
        kick(Floats(), word, group + i);
        kick(Floats(), lowerHalf(Signed(), word), group + half + i);
      }
    }
    for (std::size_t i = 0; whole + i < count; ++i) {
      const hn::CappedTag<std::int32_t, 1> one;
      const auto word = hn::LoadU(one, words + whole / 2 + i % half);
      kick(hn::CappedTag<float, 1>(), i < half ? word : lowerHalf(one, word), whole + i);
    }
  }
}

}  // namespace langevin::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace langevin::detail {
namespace {

/// SplitMix64 (Steele, Lea and Flood), so that neighbouring seeds give unrelated states.
std::uint64_t scrambleNext(std::uint64_t& position) {
  position += 0x9E3779B97F4A7C15;
  std::uint64_t bits = (position ^ (position >> 30U)) * 0xBF58476D1CE4E5B9;
  bits = (bits ^ (bits >> 27U)) * 0x94D049BB133111EB;
  return bits ^ (bits >> 31U);
}

}  // namespace

HWY_EXPORT(fillBits);
HWY_EXPORT(fillNormals);
HWY_EXPORT(fillExponentials);
HWY_EXPORT(fillMoves);
HWY_EXPORT(addKicks);

void drawBits(Generators& generators, std::size_t turns, std::uint64_t* out) {
  HWY_DYNAMIC_DISPATCH(fillBits)(generators, turns, out);
}

RandomStream::RandomStream(std::uint64_t seed, Purpose purpose) {
  std::uint64_t position = scrambleNext(seed) + static_cast<std::uint64_t>(purpose);
  for (auto* part : {&generators_.a, &generators_.b, &generators_.c}) {
    for (std::uint64_t& word : *part) word = scrambleNext(position);
  }
}

std::span<float> RandomStream::wholeGroups(std::size_t count) {
  const std::size_t rounded = (count + group - 1) / group * group;
  if (draws_.size() < rounded) draws_.resize(rounded);
  return {draws_.data(), rounded};
}

std::span<const float> RandomStream::normals(std::size_t count) {
  const std::span<float> out = wholeGroups(count);
  HWY_DYNAMIC_DISPATCH(fillNormals)(generators_, out);
  return out.first(count);
}

void RandomStream::addUniformKicks(const std::array<Term, 2>& terms, double deviation, Batch out) {
  const auto reach = static_cast<float>(std::sqrt(3.0) * deviation);
  HWY_DYNAMIC_DISPATCH(addKicks)(generators_, terms, reach, {out.data(), out.size()});
}

std::span<const float> RandomStream::exponentials(std::size_t count) {
  const std::span<float> out = wholeGroups(count);
  HWY_DYNAMIC_DISPATCH(fillExponentials)(generators_, out);
  return out.first(count);
}

RandomStream::Proposals RandomStream::proposals(std::size_t count) {
  const std::size_t each = wholeGroups(count).size();
  const std::span<float> out = wholeGroups(2 * each);
  HWY_DYNAMIC_DISPATCH(fillMoves)(generators_, out.first(each));
  HWY_DYNAMIC_DISPATCH(fillExponentials)(generators_, out.last(each));
  return {out.data(), out.data() + each};
}

std::vector<double> RandomStream::uniforms(std::size_t count) {
  std::vector<std::uint64_t> bits(count + Generators::lanes);
  drawBits(generators_, bits.size() / Generators::lanes, bits.data());
  std::vector<double> values(count);
  for (std::size_t i = 0; i < count; ++i)
    values[i] = (static_cast<double>(bits[i] >> 12U) + 0.5) * 0x1p-52;
  return values;
}

}  // namespace langevin::detail
#endif
