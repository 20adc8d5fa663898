#pragma once

#include "langevin/operators/declaration.hpp"
#include "langevin/simd/arithmetic.hpp"

namespace langevin::detail {

/// Sets the hidden pixels to 0.
class Mask final : public LinearOperator, public OperatorDeclaration<MaskOperator> {
 public:
  static constexpr std::string_view name = "mask";
  static void forEachPart(MaskOperator& own, auto use) { use("keep", own.keep); }

  Mask(const std::string& field, Shape shape, const MaskOperator& own)
      : LinearOperator(shape, shape), keep_(checkedMarks(field + ".keep", own.keep, shape)) {}

  void apply(const float* x, float* out) override { multiply(keep_, x, out); }
  void adjoint(const float* v, float* out) override { apply(v, out); }
  void boundSquares(const float* weights, float* out) override { apply(weights, out); }

  [[nodiscard]] std::size_t rank() const override {
    return static_cast<std::size_t>(std::count(keep_.begin(), keep_.end(), 1.0F));
  }
  void applyNormal(const float* x, float* out) override { apply(x, out); }
  [[nodiscard]] bool keepsLengths() const override { return rank() == keep_.size(); }
  [[nodiscard]] bool isDiagonal() const override { return true; }
  [[nodiscard]] bool hides(std::size_t pixel) const override { return keep_[pixel] == 0; }

  [[nodiscard]] std::optional<double> rowLength() const override { return 1; }
  void appendRow(std::size_t row, float factor, std::vector<Entry>& out) override {
    if (!hides(row)) out.push_back({static_cast<std::uint32_t>(row), factor});
  }

 private:
  Buffer keep_;
};

}  // namespace langevin::detail
