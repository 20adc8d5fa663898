#pragma once

#include <vector>

#include "langevin/random/random_stream.hpp"
#include "langevin/samplers/pixel_model.hpp"

namespace langevin::detail {

/// Single-pixel Metropolis moves for a model without a blur, in which no SIMD lane idles.
///
/// The rows are laid end to end, with unused cells between and around them, and the cells take
/// turns among two colours, or three for isotropic TV. The rows' length is chosen so that pixels of
/// one colour never interact. Each colour has an array of its own.
class CheckerboardSweep {
 public:
  /// It keeps the picture from one sweep to the next, beginning with `start`.
  [[gnu::cold]] CheckerboardSweep(const PixelModel& model, ConstBatch start);

  void run(Batch next, RandomStream& random, PixelMove move);
  /// Adds this to every pixel.
  void shift(float amount);

 private:
  /// Calls `use(place in the colours' arrays, pixel)` for every pixel.
  template <class Use>
  void forEachPixel(Use use) const;
  [[nodiscard]] std::size_t placeOf(std::size_t cell) const {
    return cell % colours_ * length_ + cell / colours_;
  }

  PixelGroup blank_;
  Shape shape_;
  std::size_t colours_;
  /// The cells from one row to the next, and before the first.
  std::size_t stride_;
  std::size_t margin_;
  /// Of one colour's array.
  std::size_t length_;
  Buffer values_;
  Buffer offsets_;
  /// 1 for a pixel and 0 for an unused cell, and that times the longest random move.
  Buffer present_;
  Buffer reaches_;
  Buffer reflections_;
};

}  // namespace langevin::detail
