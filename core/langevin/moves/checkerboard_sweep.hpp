#pragma once

#include "langevin/moves/class_sweep.hpp"
#include "langevin/moves/extra_pixel_costs.hpp"

namespace langevin::detail {

/// Single-pixel Metropolis moves in fused kernels, for a model in which only TV couples the pixels.
/// There are two classes, or three for isotropic TV.
class CheckerboardSweep final : public ClassSweep {
 public:
  explicit CheckerboardSweep(const PixelModel& model);

 private:
  void beginSweep(ConstBatch /*x*/, RandomStream& random, PixelMove move) override {
    extraCosts_.beginSweep(move, random);
  }
  void moveGroup(Group cells, RandomStream& random, PixelMove move) override;

  const TotalVariationTerm& prior_;
  /// The longest random move of each cell.
  Buffer reaches_;
  /// F's curvature at each cell. If `isUniform_`, it has only as many entries as one group.
  Buffer curvatures_;
  bool isUniform_;
  Buffer reflections_;
  Buffer otherChannels_;
  ExtraPixelCosts extraCosts_;
  /// For a loss that is not quadratic: the model's gains, and y/noise in every channel.
  Buffer gains_;
  Buffer scaledObserved_;
};

}  // namespace langevin::detail
