#pragma once

#include "langevin/operators/declaration.hpp"

namespace langevin::detail {

/// Any matrix, given by its entries. Its loops are plain, since Eigen orders its sums by the vector
/// width, which would end the equal bits.
class SparseMatrix final : public LinearOperator, public OperatorDeclaration<MatrixOperator> {
 public:
  static constexpr std::string_view name = "matrix";
  static void forEachPart(Settings& own, auto use) {
    use("input", own.input);
    use("output", own.output);
    use("rows", own.rows);
    use("columns", own.columns);
    use("values", own.values);
  }
  static Shape inputFor(const std::string& field, Shape output, const Settings& own);

  SparseMatrix(const std::string& field, Shape shape, const Settings& own);

  void apply(const float* x, float* out) override;
  void adjoint(const float* v, float* out) override;
  void boundSquares(const float* weights, float* out) override;

  [[nodiscard]] bool keepsSigns() const override { return !hasNegative_; }
  [[nodiscard]] bool isIrregular() const override { return true; }
  [[nodiscard]] std::optional<double> rowLength() const override {
    return static_cast<double>(entries_.size()) / static_cast<double>(output().pixels());
  }
  void appendRow(std::size_t row, float factor, std::vector<Entry>& out) override {
    for (const auto [column, value] : entriesOf(row)) out.push_back({column, factor * value});
  }

 private:
  [[nodiscard]] std::span<const Entry> entriesOf(std::size_t row) const {
    return {entries_.data() + starts_[row], starts_[row + 1] - starts_[row]};
  }
  double likelySquaredNorm();

  /// Row after row.
  std::vector<Entry> entries_;
  std::vector<std::size_t> starts_;
  std::vector<double> sums_;
  /// A bound on ‖A‖². It is computed only for a matrix with negative entries, and is otherwise
  /// infinite.
  double squaredNorm_;
  bool hasNegative_ = false;
};

}  // namespace langevin::detail
