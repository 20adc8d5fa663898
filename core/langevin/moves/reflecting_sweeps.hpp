#pragma once

#include <optional>

#include "langevin/moves/auxiliary_picture.hpp"
#include "langevin/moves/checkerboard_sweep.hpp"
#include "langevin/moves/pixel_sweep.hpp"

namespace langevin::detail {

/// The sweeps of "overrelaxed" and "auto". Reflections hardly change U, so every few sweeps one
/// makes random moves. That one first shifts the whole picture, which under a strong prior single
/// pixels could hardly do.
class ReflectingSweeps {
 public:
  explicit ReflectingSweeps(const PixelModel& model);

  /// x must be the last step's result.
  void step(ConstBatch x, Batch next, RandomStream& random);

  [[nodiscard]] double moveSize() const { return model_.reach; }
  [[nodiscard]] double acceptance() const { return moved_.share(); }

 private:
  ConstBatch shifted(ConstBatch x, RandomStream& random);

  PixelModel model_;
  /// From one random sweep to the next.
  std::int64_t period_;
  std::optional<PixelSweep> byRows_;
  std::optional<CheckerboardSweep> byClasses_;
  std::optional<AuxiliaryPicture> auxiliary_;
  MovedPixels moved_;
  Scratch shifted_;
  std::int64_t sweeps_ = 0;
};

}  // namespace langevin::detail
