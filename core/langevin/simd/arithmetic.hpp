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
class Sum {
 public:
  Sum(double factor, ConstBatch batch) : terms_{Term{static_cast<float>(factor), batch.data()}} {}
  Sum(ConstBatch batch) : Sum(1, batch) {}
  Sum(Batch batch) : Sum(1, batch) {}

  [[nodiscard]] Sum plus(float sign, const Sum& other) const {
    Sum sum = *this;
    for (const Term& term : other.terms()) {
      sum.terms_.at(sum.count_++) = {sign * term.factor, term.values};
    }
    return sum;
  }
  [[nodiscard]] std::span<const Term> terms() const { return {terms_.data(), count_}; }

 private:
  std::array<Term, maxTerms> terms_;
  std::size_t count_ = 1;
};

inline Sum operator*(double factor, ConstBatch batch) { return {factor, batch}; }
inline Sum operator+(const Sum& left, const Sum& right) { return left.plus(1, right); }
inline Sum operator-(const Sum& left, const Sum& right) { return left.plus(-1, right); }

/// Evaluates `sum` in one pass; `out` may be one of its terms. Terms are added from the right, so
/// a small drift meets the noise before it meets the state, where alone it could round away.
void assign(Batch out, const Sum& sum);

/// Adds the inner product of each chain's `a` and `b` to that chain's total.
void addInnerProducts(ConstBatch a, ConstBatch b, std::span<double> totals);

/// Adds `factor` times the sum of each chain's coordinates to that chain's total.
void addSums(double factor, ConstBatch terms, std::span<double> totals);

/// Whether every value is a number of magnitude below `limit`.
bool allBelow(ConstBatch batch, float limit);

}  // namespace langevin::detail
