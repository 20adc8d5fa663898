#include "langevin/simd/fft_stages.hpp"

#include <array>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "langevin/simd/fft_stages.cpp"
#include <hwy/foreach_target.h>

#include "langevin/simd/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace langevin::detail::HWY_NAMESPACE {

using Tag = hn::CappedTag<float, Sequences::lanes>;

struct Complex {
  hn::Vec<Tag> re;
  hn::Vec<Tag> im;
};

HWY_INLINE Complex load(Sequences from, std::size_t i) {
  return {hn::LoadU(Tag(), from.re + i), hn::LoadU(Tag(), from.im + i)};
}
HWY_INLINE void store(const Complex& z, Sequences to, std::size_t i) {
  hn::StoreU(z.re, Tag(), to.re + i);
  hn::StoreU(z.im, Tag(), to.im + i);
}
HWY_INLINE Complex plus(const Complex& a, const Complex& b) {
  return {hn::Add(a.re, b.re), hn::Add(a.im, b.im)};
}
HWY_INLINE Complex minus(const Complex& a, const Complex& b) {
  return {hn::Sub(a.re, b.re), hn::Sub(a.im, b.im)};
}
/// a + ib and a − ib
HWY_INLINE Complex plusI(const Complex& a, const Complex& b) {
  return {hn::Sub(a.re, b.im), hn::Add(a.im, b.re)};
}
HWY_INLINE Complex minusI(const Complex& a, const Complex& b) {
  return {hn::Add(a.re, b.im), hn::Sub(a.im, b.re)};
}
HWY_INLINE Complex scaled(float factor, const Complex& z) {
  return {hn::Mul(hn::Set(Tag(), factor), z.re), hn::Mul(hn::Set(Tag(), factor), z.im)};
}
HWY_INLINE Complex times(Fft::Twiddle twiddle, const Complex& z) {
  return plusI(scaled(twiddle.re, z), scaled(twiddle.im, z));
}

/// Calls `butterfly(get, put)` for every group of `radix` elements.
template <class Butterfly>
HWY_INLINE void forEachGroup(const FftStage& stage, Sequences in, Sequences out,
                             Butterfly butterfly) {
  const std::size_t radix = stage.radix;
  const std::size_t groups = stage.twiddles.size() / stage.done / radix;
  const std::size_t run = stage.done * Sequences::lanes;
  const Fft::Twiddle* twiddles = stage.twiddles.data();
  for (std::size_t group = 0; group < groups; ++group) {
    const std::size_t angle = group * stage.done;
    for (std::size_t i = 0; i < run; i += hn::Lanes(Tag())) {
      butterfly([&](std::size_t j) HWY_ATTR { return load(in, (group + j * groups) * run + i); },
                [&](std::size_t k, const Complex& z) HWY_ATTR {
                  store(k == 0 || group == 0 ? z : times(twiddles[k * angle], z), out,
                        (radix * group + k) * run + i);
                });
    }
  }
}

/// Elements j and radix − j enter only through their sum and their difference.
void oddStage(const FftStage& stage, Sequences in, Sequences out) {
  const std::size_t radix = stage.radix;
  std::array<Fft::Twiddle, largestRadix> roots;
  for (std::size_t k = 0; k < radix; ++k)
    roots[k] = stage.twiddles[k * stage.twiddles.size() / radix];
  std::array<Complex, largestRadix> pairs{};
  forEachGroup(stage, in, out, [&](auto get, auto put) HWY_ATTR {
    const Complex first = get(0);
    Complex total = first;
    for (std::size_t j = 1; 2 * j < radix; ++j) {
      pairs[j] = plus(get(j), get(radix - j));
      pairs[radix - j] = minus(get(j), get(radix - j));
      total = plus(total, pairs[j]);
    }
    put(0, total);
    for (std::size_t k = 1; 2 * k < radix; ++k) {
      Complex even = first;
      Complex odd{hn::Zero(Tag()), hn::Zero(Tag())};
      for (std::size_t j = 1, root = k; 2 * j < radix; ++j, root += k) {
        if (root >= radix) root -= radix;
        even = plus(even, scaled(roots[root].re, pairs[j]));
        odd = plus(odd, scaled(roots[root].im, pairs[radix - j]));
      }
      put(k, plusI(even, odd));
      put(radix - k, minusI(even, odd));
    }
  });
}

void anyStage(const FftStage& stage, Sequences in, Sequences out) {
  if (stage.radix % 2 == 1) return oddStage(stage, in, out);
  if (stage.radix == 2) {
    return forEachGroup(stage, in, out, [](auto get, auto put) HWY_ATTR {
      const std::array z{get(0), get(1)};
      put(0, plus(z[0], z[1]));
      put(1, minus(z[0], z[1]));
    });
  }
  forEachGroup(stage, in, out, [](auto get, auto put) HWY_ATTR {
    const std::array sums{plus(get(0), get(2)), plus(get(1), get(3))};
    const std::array gaps{minus(get(0), get(2)), minus(get(1), get(3))};
    put(0, plus(sums[0], sums[1]));
    put(1, minusI(gaps[0], gaps[1]));
    put(2, minus(sums[0], sums[1]));
    put(3, plusI(gaps[0], gaps[1]));
  });
}

void multiplyAll(std::span<const Fft::Twiddle> factors, Sequences in, Sequences out) {
  for (std::size_t i = 0; i < factors.size() * Sequences::lanes; i += hn::Lanes(Tag()))
    store(times(factors[i / Sequences::lanes], load(in, i)), out, i);
}

void transposeBlocks(Rows from, std::size_t rows, std::size_t columns, Rows to) {
#if HWY_TARGET == HWY_SCALAR
  for (std::size_t row = 0; row < rows; ++row) {
    for (std::size_t i = 0; i < columns; ++i)
      to.first[i * to.stride + row] = from.first[row * from.stride + i];
  }
#else
  const hn::FixedTag<float, 4> tag;
  const auto weave = [&](const auto& v) HWY_ATTR {
    return std::array{hn::InterleaveLower(tag, v[0], v[2]), hn::InterleaveUpper(tag, v[0], v[2]),
                      hn::InterleaveLower(tag, v[1], v[3]), hn::InterleaveUpper(tag, v[1], v[3])};
  };
  for (std::size_t row = 0; row < rows; row += 4) {
    for (std::size_t column = 0; column < columns; column += 4) {
      const auto at = [&](std::size_t k) HWY_ATTR {
        return hn::LoadU(tag, from.first + (row + k) * from.stride + column);
      };
      const auto block = weave(weave(std::array{at(0), at(1), at(2), at(3)}));
      HWY_UNROLL(4)
      for (std::size_t k = 0; k < 4; ++k)
        hn::StoreU(block[k], tag, to.first + (column + k) * to.stride + row);
    }
  }
#endif
}

}  // namespace langevin::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace langevin::detail {

HWY_EXPORT(anyStage);
HWY_EXPORT(multiplyAll);
HWY_EXPORT(transposeBlocks);

void transpose(Rows from, std::size_t rows, std::size_t columns, Rows to) {
  HWY_DYNAMIC_DISPATCH(transposeBlocks)(from, rows, columns, to);
}

void runFftStage(const FftStage& stage, Sequences in, Sequences out) {
  HWY_DYNAMIC_DISPATCH(anyStage)(stage, in, out);
}

void multiplyEach(std::span<const Fft::Twiddle> factors, Sequences in, Sequences out) {
  HWY_DYNAMIC_DISPATCH(multiplyAll)(factors, in, out);
}

}  // namespace langevin::detail
#endif
