#pragma once

#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

// Small dense systems. The loops are plain, since Eigen orders its sums by the vector width, which
// would end the equal bits. A symmetric matrix is held row after row, of which the upper half
// counts.
namespace langevin::detail {

/// out += factor · values
inline void addMultiple(double factor, std::span<const double> values, double* out) {
  for (std::size_t i = 0; i < values.size(); ++i) out[i] += factor * values[i];
}

inline double dot(std::span<const double> a, const double* b) {
  double sum = 0;
  for (std::size_t i = 0; i < a.size(); ++i) sum += a[i] * b[i];
  return sum;
}

/// Σ |value|
inline double sizeOf(std::span<const double> values) {
  double sum = 0;
  for (const double value : values) sum += std::abs(value);
  return sum;
}

/// out = Σ weight · row · rowᵀ, for as many rows as there are weights.
void weightedGram(std::span<const double> rows, std::span<const double> weights,
                  std::vector<double>& out);

/// A symmetric matrix as UᵀU. A column that depends on those before it is left out, and gets 0 in
/// every solution.
class Cholesky {
 public:
  /// Where the matrix is to be written. After `factor`, its upper half holds U.
  std::vector<double>& matrix() { return values_; }
  /// Returns its rank.
  std::size_t factor(std::size_t size);
  /// Of a factored matrix of full rank.
  [[nodiscard]] double logDeterminant() const;

  /// These turn b into U⁻ᵀb and into U⁻¹b. One after the other, they solve the system.
  void solveLower(std::span<double> b) const;
  void solveUpper(std::span<double> b) const;
  void solve(std::span<double> b) const {
    solveLower(b);
    solveUpper(b);
  }

 private:
  std::vector<double> values_;
  /// Of U's diagonal.
  std::vector<double> inverses_;
};

}  // namespace langevin::detail
