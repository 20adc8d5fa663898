#include "langevin/support/cholesky.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "langevin/support/portable_math.hpp"

namespace langevin::detail {
namespace {

/// A tile of the result is small enough to stay in registers while rows are added to it.
constexpr std::size_t tileHeight = 2;
constexpr std::size_t tileWidth = 4;
/// So many rows at a time stay in the cache while every tile reads them.
constexpr std::size_t blockRows = 64;

/// out[i][j] += Σ left[row][i] · right[row][j], over an even number of rows. All three have this
/// stride. Seeded runs depend on the order of the sum, which takes the rows in pairs.
void addToTile(const double* left, const double* right, std::size_t rows, std::size_t stride,
               double* out) {
  std::array<std::array<double, tileWidth>, tileHeight> tile{};
  for (std::size_t i = 0; i < tileHeight; ++i)
    std::copy_n(out + i * stride, tileWidth, tile[i].begin());
  for (std::size_t row = 0; row < rows; row += 2, left += 2 * stride, right += 2 * stride) {
    for (std::size_t i = 0; i < tileHeight; ++i) {
      for (std::size_t j = 0; j < tileWidth; ++j)
        tile[i][j] += left[i] * right[j] + left[stride + i] * right[stride + j];
    }
  }
  for (std::size_t i = 0; i < tileHeight; ++i)
    std::copy(tile[i].begin(), tile[i].end(), out + i * stride);
}

}  // namespace

void weightedGram(std::span<const double> rows, std::span<const double> weights,
                  std::vector<double>& out) {
  const std::size_t size = rows.size() / weights.size();
  // Zeros fill the rows up to whole tiles.
  const std::size_t stride = (size + tileWidth - 1) / tileWidth * tileWidth;
  std::vector<double> sums(stride * stride);
  std::vector<double> plain(blockRows * stride);
  std::vector<double> weighted(blockRows * stride);
  for (std::size_t first = 0; first < weights.size(); first += blockRows) {
    const std::size_t count = std::min(blockRows, weights.size() - first);
    for (std::size_t row = 0; row < count; ++row) {
      const double weight = weights[first + row];
      const double* values = &rows[(first + row) * size];
      for (std::size_t j = 0; j < size; ++j) {
        plain[row * stride + j] = values[j];
        weighted[row * stride + j] = weight * values[j];
      }
    }
    if (count % 2 == 1) std::fill_n(&weighted[count * stride], stride, 0.0);
    for (std::size_t i = 0; i < size; i += tileHeight) {
      for (std::size_t j = i / tileWidth * tileWidth; j < size; j += tileWidth)
        addToTile(&weighted[i], &plain[j], count + count % 2, stride, &sums[i * stride + j]);
    }
  }
  out.resize(size * size);
  for (std::size_t i = 0; i < size; ++i) std::copy_n(&sums[i * stride], size, &out[i * size]);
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

double Cholesky::logDeterminant() const {
  double sum = 0;
  for (const double inverse : inverses_) sum -= 2 * portableLog(inverse);
  return sum;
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
