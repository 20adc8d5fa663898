#pragma once

#include <vector>

#include "langevin/moves/extra_pixel_costs.hpp"
#include "langevin/moves/pixel_model.hpp"
#include "langevin/random/random_stream.hpp"

namespace langevin::detail {

/// Single-pixel Metropolis moves in checkerboard order, for a model in which only TV couples the
/// pixels.
///
/// The rows are laid end to end, with unused cells between and around them, and the cells are
/// assigned in turn to two classes, or three for isotropic TV. The rows' length is chosen so that
/// pixels of one class never interact. Each class has an array of its own for each channel, so
/// every SIMD lane holds a pixel that may move.
class CheckerboardSweep {
 public:
  explicit CheckerboardSweep(const PixelModel& model);

  /// Returns `next`. It keeps the picture from one sweep to the next, and reads x only in the
  /// first.
  ConstBatch run(ConstBatch x, Batch next, RandomStream& random, PixelMove move);
  /// Adds this to every pixel of a channel.
  void shift(std::size_t channel, float amount);
  /// From now on, ∇F(x) = curvatures · x − linearTerm.
  void setLinearTerm(std::span<const float> linearTerm) { scatter(linearTerm, offsets_); }

 private:
  /// Calls `use(place in the classes' arrays, index)` for every value of so many channels.
  template <class Use>
  void forEachValue(std::size_t channels, Use use) const;
  void scatter(std::span<const float> planes, Buffer& cells) const;
  void gather(Batch planes) const;
  void moveGroupAt(std::size_t cell, std::size_t channel, RandomStream& random, PixelMove move);
  [[nodiscard]] std::size_t placeOf(std::size_t cell) const {
    return cell % classes_ * length_ + cell / classes_;
  }

  const TotalVariationTerm& prior_;
  Shape shape_;
  std::size_t channels_;
  std::size_t classes_;
  /// In cells: the distance between rows, the start of the first row, and the end of the last.
  std::size_t stride_;
  std::size_t margin_;
  std::size_t end_;
  /// The length of one class's array.
  std::size_t length_;
  /// `present_` is 1 for a pixel and 0 for an unused cell. `reaches_` is that times the longest
  /// random move.
  Buffer present_;
  Buffer reaches_;
  /// F's curvature at each cell. If `isUniform_`, it has only as many entries as one group.
  Buffer curvatures_;
  bool isUniform_;
  // These two hold every channel.
  Buffer values_;
  Buffer offsets_;
  Buffer reflections_;
  Buffer otherChannels_;
  ExtraPixelCosts extraCosts_;
  /// For a loss that is not quadratic: the model's gains, and y/noise in every channel.
  Buffer gains_;
  Buffer scaledObserved_;
};

}  // namespace langevin::detail
