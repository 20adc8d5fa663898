#pragma once

#include "langevin/operators/linear_operator.hpp"
#include "langevin/support/cholesky.hpp"

namespace langevin::detail {

/// A matrix in double precision, which nearly collinear columns need.
class DenseMatrix final : public LinearOperator {
 public:
  /// `values` holds row after row.
  DenseMatrix(std::vector<double> values, std::size_t columns);

  [[nodiscard]] std::size_t rows() const { return output().pixels(); }
  [[nodiscard]] std::size_t columns() const { return input().pixels(); }
  [[nodiscard]] std::span<const double> values() const { return values_; }
  [[nodiscard]] std::span<const double> row(std::size_t i) const {
    return values().subspan(i * columns(), columns());
  }
  /// AᵀA
  [[nodiscard]] const std::vector<double>& gram() const { return gram_; }
  /// Ax, Aᵀv and AᵀAx
  [[nodiscard]] std::vector<double> times(std::span<const double> x) const;
  [[nodiscard]] std::vector<double> transposeTimes(std::span<const double> v) const;
  [[nodiscard]] std::vector<double> gramTimes(std::span<const double> x) const;

  void apply(const float* x, float* out) override;
  void adjoint(const float* v, float* out) override;
  void applyNormal(const float* x, float* out) override;
  void boundSquares(const float* weights, float* out) override;
  double norm() override { return std::sqrt(squaredNorm()); }
  /// No less than the largest eigenvalue of AᵀA.
  [[nodiscard]] double squaredNorm() const;

 private:
  std::vector<double> values_;
  std::vector<double> gram_;
};

}  // namespace langevin::detail
