#pragma once

#include <span>

#include "langevin/moves/pixel_model.hpp"
#include "langevin/random/random_stream.hpp"

namespace langevin::detail {

/// A sweep that colours the pixels like a checkerboard, so that no term of the prior holds two
/// pixels of one class. It then moves class after class.
///
/// The rows are laid end to end, with unused cells between and around them, and the cells are
/// assigned to the classes in turn. Each class has an array of its own for each channel, so every
/// SIMD lane holds a pixel that may move.
class ClassSweep {
 public:
  virtual ~ClassSweep() = default;

  /// Returns `next`. It keeps the picture from one sweep to the next, and reads x only in the
  /// first.
  ConstBatch run(ConstBatch x, Batch next, RandomStream& random, PixelMove move);
  /// Adds this to every pixel of a channel.
  void shift(std::size_t channel, float amount);
  /// From now on, ∇F(x) = curvatures · x − linearTerm.
  void setLinearTerm(std::span<const float> linearTerm) { scatter(linearTerm, offsets_); }

 protected:
  /// Cells of one class and one channel that move together.
  struct Group {
    std::size_t cell = 0;
    std::size_t count = 0;
    std::size_t channel = 0;
  };

  ClassSweep(const FilterBank& bank, std::size_t groupSize);

  /// `x` is the picture before the sweep.
  virtual void beginSweep(ConstBatch x, RandomStream& random, PixelMove move) = 0;
  virtual void moveGroup(Group group, RandomStream& random, PixelMove move) = 0;

  /// Copies values, channel after channel, into the classes' arrays.
  void scatter(std::span<const float> planes, Buffer& cells) const;

  [[nodiscard]] std::size_t classes() const { return layout_.classes; }
  /// The distance between rows, in cells.
  [[nodiscard]] std::size_t stride() const { return layout_.stride; }
  [[nodiscard]] std::size_t firstCell() const { return layout_.margin; }
  [[nodiscard]] std::size_t placeOf(std::size_t cell) const {
    return cell % classes() * length_ + cell / classes();
  }
  /// The places of one channel.
  [[nodiscard]] std::size_t places() const { return present_.size(); }

  /// 1 for a pixel, and 0 for an unused cell.
  [[nodiscard]] const float* present() const { return present_.data(); }
  float* valuesOf(std::size_t channel) { return &values_[channel * places()]; }
  const float* offsetsOf(std::size_t channel) { return &offsets_[channel * places()]; }

 private:
  struct Layout {
    std::size_t classes = 0;
    std::size_t stride = 0;
    /// The unused cells before the first row and after the last.
    std::size_t margin = 0;
  };

  static Layout layoutFor(const FilterBank& bank);

  /// Calls `use(place in the classes' arrays, index)` for every value of so many channels.
  template <class Use>
  void forEachValue(std::size_t channels, Use use) const;
  void gather(Batch planes) const;

  Shape shape_;
  std::size_t channels_;
  std::size_t groupSize_;
  Layout layout_;
  /// The cell after the last row.
  std::size_t end_;
  /// The length of one class's array.
  std::size_t length_;
  Buffer present_;
  // These two hold every channel.
  Buffer values_;
  Buffer offsets_;
};

}  // namespace langevin::detail
