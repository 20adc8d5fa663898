#pragma once

#include <optional>

#include "langevin/moves/auxiliary_picture.hpp"
#include "langevin/moves/checkerboard_sweep.hpp"
#include "langevin/moves/exact_move.hpp"
#include "langevin/moves/level_shift.hpp"
#include "langevin/moves/pixel_sweep.hpp"

namespace langevin::detail {

/// The sweeps of "overrelaxed" and "auto". Each cycle is one LevelShift, one sweep of random moves,
/// and a few sweeps of reflections. Reflections travel fast, but hardly change U. They need a
/// quadratic F, so under another loss every sweep is random.
class SweepCycle final : public ExactMove {
 public:
  static bool appliesTo(const ImagePotential& potential) {
    const DataTerm& data = potential.data();
    return potential.totalVariation() && (!data.nonQuadratic() || data.op().isDiagonal());
  }

  explicit SweepCycle(const ImagePotential& potential);
  // Its members refer to `model_`.
  SweepCycle(const SweepCycle&) = delete;
  SweepCycle& operator=(const SweepCycle&) = delete;

  /// x must be the last step's result.
  void step(ConstBatch x, Batch next, RandomStream& random, StepParts& parts) override;

  [[nodiscard]] double moveSize() const override { return model_.reach; }
  [[nodiscard]] double acceptance() const override { return moved_.share(); }

 private:
  ConstBatch shifted(ConstBatch x, RandomStream& random);

  PixelModel model_;
  std::int64_t cycleLength_;
  LevelShift shift_;
  std::optional<PixelSweep> byRows_;
  std::optional<CheckerboardSweep> byClasses_;
  std::optional<AuxiliaryPicture> auxiliary_;
  MovedPixels moved_;
  Scratch shifted_;
  std::int64_t sweeps_ = 0;
};

}  // namespace langevin::detail
