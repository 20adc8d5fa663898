#pragma once

#include <functional>
#include <span>

#include "langevin/simd/fft.hpp"
#include "langevin/support/picture_view.hpp"

namespace langevin::detail {

/// Multiplies each frequency of a picture by a real gain, which a frequency shares with its mirror
/// image.
///
/// The picture is real, so two of its columns share one complex transform, and only the vertical
/// frequencies up to half the height are worked on.
class FourierFilter {
 public:
  /// Strips are padded to whole vectors, which for a longer and thinner picture takes too much
  /// memory.
  static constexpr std::size_t longestSide = 16'384;

  explicit FourierFilter(Shape shape);

  /// The place of a frequency among the gains, for a row up to half the height.
  [[nodiscard]] std::size_t placeOf(std::size_t row, std::size_t column) const {
    return (row / lanes * shape_.width + column) * lanes + row % lanes;
  }
  /// Some of the places are only padding.
  [[nodiscard]] std::size_t places() const { return factors_.size(); }

  void setGains(std::span<const float> gains);
  /// The gains of the filter that treats the middle pixel as this symmetric linear map does.
  Buffer gainsOf(const std::function<void(const float* x, float* out)>& map);

  void apply(const float* x, float* out);

 private:
  static constexpr std::size_t lanes = Sequences::lanes;

  /// The frequencies of one row of `spectrum_`.
  Sequences spectrumAt(std::size_t row, std::size_t column);
  void transformColumns(const float* x, std::size_t first);
  void transformRows(std::size_t first);
  void filterRows(std::size_t first);
  void restoreColumns(std::size_t first, float* out);

  Shape shape_;
  Fft down_;
  Fft across_;
  std::size_t rows_;
  std::size_t stride_;
  /// After the transform of the columns. Each row has its real parts, and then the imaginary ones.
  Buffer spectrum_;
  /// For each strip of rows, as `across_` holds it: the gains, times what normalises the result.
  Buffer factors_;
};

}  // namespace langevin::detail
