#pragma once

#include <cstdint>
#include <optional>
#include <variant>
#include <vector>

#include "langevin/image_enums.hpp"
#include "langevin/picture.hpp"

// What can happen to a picture before it is observed. Each acts on every channel alike.
namespace langevin {

struct PictureSize {
  std::int64_t width = 0;
  std::int64_t height = 0;
};

/// Convolution, so the kernel is flipped. Its sides are odd, and it is not rescaled.
struct KernelOperator {
  Picture kernel;
  Boundary boundary = Boundary::Reflect;
};

/// 1 where a pixel was seen, and 0 where not. If this is the last operator, the observation may
/// hold anything where it is 0, NaN too.
struct MaskOperator {
  Picture keep;
};

/// The mean of each block of factor × factor pixels.
struct DownsampleOperator {
  std::int64_t factor = 2;
};

/// Keeps the frequencies marked 1 and their mirror images, in the order of NumPy's fft2. The result
/// is a real picture.
struct FourierOperator {
  Picture keep;
};

/// A sparse matrix on pictures that are flattened row after row. Repeated entries add up.
struct MatrixOperator {
  PictureSize input;
  PictureSize output;
  std::vector<std::int64_t> rows;
  std::vector<std::int64_t> columns;
  std::vector<double> values;
};

/// Line integrals in pixels, as in a CT scan. The result has a row for each angle θ, in degrees.
/// Its detectors lie one pixel apart about the centre, along the direction θ anticlockwise from the
/// right. So the angle 0 sums each column.
struct RadonOperator {
  PictureSize size;
  std::vector<double> angles;
  /// By default, the length of the picture's diagonal, rounded up.
  std::optional<std::int64_t> detectors{};
};

using ImageOperator = std::variant<KernelOperator, MaskOperator, DownsampleOperator,
                                   FourierOperator, MatrixOperator, RadonOperator>;

}  // namespace langevin
