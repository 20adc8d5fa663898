#include "langevin/support/cholesky.hpp"

#include <array>
#include <cmath>

namespace langevin::detail {

void weightedGram(std::span<const double> rows, std::span<const double> weights,
                  std::vector<double>& out) {
  const std::size_t size = rows.size() / weights.size();
  out.assign(size * size, 0);
  // Two rows at a time halve the traffic to memory.
  for (std::size_t row = 0; row < weights.size(); row += 2) {
    const bool isPair = row + 1 < weights.size();
    const double* first = &rows[row * size];
    const double* second = isPair ? first + size : first;
    for (std::size_t i = 0; i < size; ++i) {
      const double a = weights[row] * first[i];
      const double b = isPair ? weights[row + 1] * second[i] : 0;
      double* __restrict to = &out[i * size];
      for (std::size_t j = i; j < size; ++j) to[j] += a * first[j] + b * second[j];
    }
  }
}

std::size_t Cholesky::factor(std::size_t size) {
  inverses_.resize(size);
  std::size_t rank = 0;
  for (std::size_t i = 0; i < size; ++i) {
    double* __restrict row = &values_[i * size];
    const double least = 1e-13 * row[i];
    std::size_t k = 0;
    for (; k + 4 <= i; k += 4) {
      const double* above = &values_[k * size];
      const auto [a, b, c, d] =
          std::array{above[i], above[size + i], above[2 * size + i], above[3 * size + i]};
      for (std::size_t j = i; j < size; ++j)
        row[j] -= (a * above[j] + b * above[size + j]) +
                  (c * above[2 * size + j] + d * above[3 * size + j]);
    }
    for (; k < i; ++k) {
      const double* above = &values_[k * size];
      for (std::size_t j = i; j < size; ++j) row[j] -= above[i] * above[j];
    }
    const double inverse = row[i] > least ? 1 / std::sqrt(row[i]) : 0;
    for (std::size_t j = i; j < size; ++j) row[j] *= inverse;
    inverses_[i] = inverse;
    rank += inverse > 0 ? 1 : 0;
  }
  return rank;
}

void Cholesky::solveLower(std::span<double> b) const {
  const std::size_t size = b.size();
  for (std::size_t i = 0; i < size; ++i) {
    b[i] *= inverses_[i];
    addMultiple(-b[i], {values_.data() + i * size + i + 1, size - i - 1}, b.data() + i + 1);
  }
}

void Cholesky::solveUpper(std::span<double> b) const {
  const std::size_t size = b.size();
  for (std::size_t i = size; i-- > 0;) {
    b[i] *= inverses_[i];
    for (std::size_t k = 0; k < i; ++k) b[k] -= values_[k * size + i] * b[i];
  }
}

}  // namespace langevin::detail
