#pragma once

#include "langevin/operators/declaration.hpp"
#include "langevin/simd/fft.hpp"

namespace langevin::detail {

/// The projection onto some frequencies and their mirror images.
///
/// The picture is real, so two of its columns share one complex transform, and only the vertical
/// frequencies up to half the height are worked on.
class FourierMask final : public LinearOperator, public OperatorDeclaration<FourierOperator> {
 public:
  static constexpr std::string_view name = "fourier";
  static void forEachPart(Settings& own, auto use) { use("keep", own.keep); }

  FourierMask(const std::string& field, Shape shape, const Settings& own);

  void apply(const float* x, float* out) override;
  void adjoint(const float* v, float* out) override { apply(v, out); }
  void boundSquares(const float* weights, float* out) override {
    const std::size_t pixels = input().pixels();
    std::fill_n(out, pixels, static_cast<float>(magnitudeOf({weights, pixels})));
  }

  [[nodiscard]] std::size_t rank() const override { return rank_; }
  void applyNormal(const float* x, float* out) override { apply(x, out); }

 private:
  static constexpr std::size_t lanes = Sequences::lanes;

  /// The frequencies of one row of `spectrum_`.
  Sequences spectrumAt(std::size_t row, std::size_t column);
  void transformColumns(const float* x, std::size_t first);
  void filterRows(std::size_t first);
  void restoreColumns(std::size_t first, float* out);

  Fft down_;
  Fft across_;
  std::size_t rows_;
  std::size_t stride_;
  /// After the transform of the columns. Each row has its real parts, and then the imaginary ones.
  Buffer spectrum_;
  /// For each strip of rows, as `across_` holds it: 0, or the factor that normalises the result.
  Buffer gains_;
  std::size_t rank_ = 0;
};

}  // namespace langevin::detail
