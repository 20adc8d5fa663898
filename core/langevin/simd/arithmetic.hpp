#pragma once

#include <algorithm>
#include <array>
#include <span>

#include "langevin/simd/batch.hpp"

// Arithmetic on batches, written as in the paper: assign(next, x - tau * slope + spread * noise).
namespace langevin::detail {

struct Term {
  float factor = 0;
  const float* values = nullptr;
};

inline constexpr std::size_t maxTerms = 4;

/// A linear combination of batches of one shape, not yet evaluated.
template <std::size_t Count>
struct Sum {
  static_assert(Count <= maxTerms);
  std::array<Term, Count> terms;
};

inline Sum<1> operator*(double factor, ConstBatch batch) {
  return {Term{static_cast<float>(factor), batch.data()}};
}

inline Sum<1> asSum(ConstBatch batch) { return 1 * batch; }
template <std::size_t Count>
Sum<Count> asSum(const Sum<Count>& sum) {
  return sum;
}

template <class T>
concept Summand = requires(const T& summand) {
  asSum(summand);
};

template <std::size_t Left, std::size_t Right>
Sum<Left + Right> joined(const Sum<Left>& left, float sign, const Sum<Right>& right) {
  Sum<Left + Right> sum;
  for (std::size_t k = 0; k < Left; ++k) sum.terms[k] = left.terms[k];
  for (std::size_t k = 0; k < Right; ++k) {
    sum.terms[Left + k] = {sign * right.terms[k].factor, right.terms[k].values};
  }
  return sum;
}

auto operator+(const Summand auto& left, const Summand auto& right) {
  return joined(asSum(left), 1, asSum(right));
}
auto operator-(const Summand auto& left, const Summand auto& right) {
  return joined(asSum(left), -1, asSum(right));
}

void assignTerms(std::span<float> out, std::span<const Term> terms);

/// Evaluates `sum` in one pass; `out` may be one of its terms. Terms are added from the right, so
/// a small drift meets the noise before it meets the state, where alone it could round away.
void assign(Batch out, const Summand auto& sum) {
  assignTerms({out.data(), out.size()}, asSum(sum).terms);
}

/// Adds the inner product of each chain's `a` and `b` to that chain's total.
void addInnerProducts(ConstBatch a, ConstBatch b, std::span<double> totals);

/// Adds `factor` times the sum of each chain's coordinates to that chain's total.
void addSums(double factor, ConstBatch terms, std::span<double> totals);

/// The inner product and the sum for a single chain.
double innerProduct(std::span<const float> a, std::span<const float> b);
double sumOf(std::span<const float> values);

/// out = a · b, entry by entry. `out` may be either of them.
void multiply(std::span<const float> a, const float* b, float* out);

/// out = even[0], odd[0], even[1], odd[1], …
void interleave(const float* even, const float* odd, std::span<float> out);

/// Whether every value is a number of magnitude below `limit`.
bool allBelow(ConstBatch batch, float limit);

}  // namespace langevin::detail
