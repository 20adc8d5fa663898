#include "langevin/operators/sparse_matrix.hpp"

#include <limits>
#include <numeric>

#include "langevin/random/random_stream.hpp"
#include "langevin/simd/arithmetic.hpp"

namespace langevin::detail {
namespace {

void checkIndices(const std::string& field, const std::vector<std::int64_t>& indices,
                  std::size_t count, Shape shape) {
  if (indices.size() != count)
    refuse(field, "as long as values, " + std::to_string(count), std::to_string(indices.size()));
  const auto last = static_cast<std::int64_t>(shape.pixels()) - 1;
  for (std::size_t i = 0; i < count; ++i) {
    if (indices[i] >= 0 && indices[i] <= last) continue;
    refuse(field + "[" + std::to_string(i) + "]",
           "an index in the range from 0 to " + std::to_string(last), std::to_string(indices[i]));
  }
}

}  // namespace

Shape SparseMatrix::inputFor(const std::string& field, Shape output, const Settings& own) {
  checkSide(field + ".output", shapeOf(field + ".output", own.output), output,
            "the observed picture, or of what the next operator takes");
  return shapeOf(field + ".input", own.input);
}

SparseMatrix::SparseMatrix(const std::string& field, Shape shape, const Settings& own)
    : LinearOperator(shapeOf(field + ".input", own.input), shapeOf(field + ".output", own.output)),
      entries_(own.values.size()),
      starts_(output().pixels() + 2),
      squaredNorm_(std::numeric_limits<double>::infinity()) {
  checkSide(field + ".input", input(), shape, "the picture that it acts on");
  checkIndices(field + ".rows", own.rows, entries_.size(), output());
  checkIndices(field + ".columns", own.columns, entries_.size(), input());
  checkValues(field + ".values", own.values);
  // A counting sort. Each row's start is stored one place late, and moves on as the row fills.
  for (const std::int64_t row : own.rows) ++starts_[static_cast<std::size_t>(row) + 2];
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  for (std::size_t i = 0; i < entries_.size(); ++i) {
    entries_[starts_[static_cast<std::size_t>(own.rows[i]) + 1]++] = {
        static_cast<std::uint32_t>(own.columns[i]), static_cast<float>(own.values[i])};
    hasNegative_ = hasNegative_ || own.values[i] < 0;
  }
  if (hasNegative_) squaredNorm_ = likelySquaredNorm();
}

/// After 120 rounds from a random start, the power method is more than a fifth too low with a
/// probability below 1e-8 (Kuczyński and Woźniakowski, 1992).
double SparseMatrix::likelySquaredNorm() {
  Buffer x(input().pixels());
  Buffer y(output().pixels());
  const Batch point = asBatch(x);
  assign(point, RandomStream(1).normalsLike(point));
  double stretch = 0;
  for (int round = 0; round < 120; ++round) {
    if (magnitudeOf(x) < std::numeric_limits<float>::min()) return squaredNorm_;
    assign(point, 1 / magnitudeOf(x) * point);
    apply(x.data(), y.data());
    stretch = innerProduct(y, y) / innerProduct(x, x);
    adjoint(y.data(), x.data());
  }
  return stretch / 0.8;
}

void SparseMatrix::apply(const float* x, float* out) {
  for (std::size_t row = 0; row < output().pixels(); ++row) {
    double sum = 0;
    for (const auto [column, value] : entriesOf(row)) sum += value * x[column];
    out[row] = static_cast<float>(sum);
  }
}

void SparseMatrix::adjoint(const float* v, float* out) {
  sums_.assign(input().pixels(), 0);
  for (std::size_t row = 0; row < output().pixels(); ++row) {
    for (const auto [column, value] : entriesOf(row)) sums_[column] += value * v[row];
  }
  for (const double sum : sums_) *out++ = static_cast<float>(sum);
}

void SparseMatrix::boundSquares(const float* weights, float* out) {
  // By Cauchy and Schwarz, (Σ a x)² ≤ Σ|a| · Σ|a| x².
  sums_.assign(input().pixels(), 0);
  for (std::size_t row = 0; row < output().pixels(); ++row) {
    double total = 0;
    for (const Entry& entry : entriesOf(row)) total += std::abs(entry.value);
    for (const auto [column, value] : entriesOf(row))
      sums_[column] += total * weights[row] * std::abs(value);
  }
  // Where entries of both signs cancel, that bound is far too large, and ‖A‖² gives a better one.
  const double flat = squaredNorm_ * magnitudeOf({weights, output().pixels()});
  const bool isFlatSmaller =
      flat * static_cast<double>(sums_.size()) < std::accumulate(sums_.begin(), sums_.end(), 0.0);
  for (const double sum : sums_) *out++ = static_cast<float>(isFlatSmaller ? flat : sum);
}

}  // namespace langevin::detail
