#include "langevin/operators/dense_matrix.hpp"

namespace langevin::detail {
namespace {

/// Σ factor · row
std::vector<double> combinedRows(std::span<const double> rows, std::span<const double> factors) {
  const std::size_t size = rows.size() / factors.size();
  std::vector<double> sum(size);
  for (std::size_t i = 0; i < factors.size(); ++i)
    addMultiple(factors[i], rows.subspan(i * size, size), sum.data());
  return sum;
}

std::vector<double> widened(const float* values, std::size_t count) {
  return {values, values + count};
}

void narrow(const std::vector<double>& values, float* out) {
  for (const double value : values) *out++ = static_cast<float>(value);
}

}  // namespace

DenseMatrix::DenseMatrix(std::vector<double> values, std::size_t columns)
    : LinearOperator({columns, 1}, {values.size() / columns, 1}), values_(std::move(values)) {
  weightedGram(values_, std::vector<double>(rows(), 1), gram_);
  for (std::size_t i = 0; i < columns; ++i) {
    for (std::size_t j = 0; j < i; ++j) gram_[i * columns + j] = gram_[j * columns + i];
  }
}

std::vector<double> DenseMatrix::times(std::span<const double> x) const {
  std::vector<double> result(rows());
  for (std::size_t i = 0; i < result.size(); ++i) result[i] = dot(x, &values_[i * x.size()]);
  return result;
}

std::vector<double> DenseMatrix::transposeTimes(std::span<const double> v) const {
  return combinedRows(values_, v);
}

std::vector<double> DenseMatrix::gramTimes(std::span<const double> x) const {
  return combinedRows(gram_, x);
}

void DenseMatrix::apply(const float* x, float* out) { narrow(times(widened(x, columns())), out); }
void DenseMatrix::adjoint(const float* v, float* out) {
  narrow(transposeTimes(widened(v, rows())), out);
}
void DenseMatrix::applyNormal(const float* x, float* out) {
  narrow(gramTimes(widened(x, columns())), out);
}

void DenseMatrix::boundSquares(const float* weights, float* out) {
  std::fill_n(out, columns(), static_cast<float>(squaredNorm() * magnitudeOf({weights, rows()})));
}

double DenseMatrix::squaredNorm() const {
  // No eigenvalue of AᵀA exceeds its largest absolute row sum.
  double largest = 0;
  for (std::size_t i = 0; i < columns(); ++i) {
    double sum = 0;
    for (std::size_t j = 0; j < columns(); ++j) sum += std::abs(gram_[i * columns() + j]);
    largest = std::max(largest, sum);
  }
  return largest;
}

}  // namespace langevin::detail
