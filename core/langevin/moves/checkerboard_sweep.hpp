#pragma once

#include <vector>

#include "langevin/moves/extra_pixel_costs.hpp"
#include "langevin/moves/pixel_model.hpp"
#include "langevin/random/random_stream.hpp"

namespace langevin::detail {

/// Single-pixel Metropolis moves where only TV joins the pixels. No SIMD lane idles.
///
/// The rows are laid end to end, with unused cells between and around them, and the cells take
/// turns among two classes, or three for isotropic TV. The rows' length is chosen so that pixels of
/// one class never interact. Each class has an array of its own, for each channel.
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
  /// The cells from one row to the next, before the first, and up to the end of the last.
  std::size_t stride_;
  std::size_t margin_;
  std::size_t end_;
  /// Of one class's array.
  std::size_t length_;
  /// 1 for a pixel and 0 for an unused cell, and that times the longest random move.
  Buffer present_;
  Buffer reaches_;
  /// Where they are all equal, only one group's worth.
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
