#pragma once

#include <memory>
#include <optional>

#include "langevin/moves/auxiliary_picture.hpp"
#include "langevin/moves/class_sweep.hpp"
#include "langevin/moves/exact_move.hpp"
#include "langevin/moves/level_shift.hpp"
#include "langevin/moves/pixel_sweep.hpp"
#include "langevin/moves/tracked_residuals.hpp"

namespace langevin::detail {

/// The sweeps of "overrelaxed" and "auto". Each cycle is one LevelShift, one sweep of random moves,
/// and a few sweeps of reflections. Reflections travel fast, but hardly change U.
class SweepCycle final : public ExactMove {
 public:
  static bool appliesTo(const ImagePotential& potential) {
    const DataTerm& data = potential.data();
    return potential.prior().isLaplaceMixture() &&
           (!data.nonQuadratic() || Columns::fit(data.op()));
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
  [[nodiscard]] std::int64_t bestCycleLength() const;
  ConstBatch shifted(ConstBatch x, RandomStream& random);

  PixelModel model_;
  LevelShift shift_;
  // Where A couples the pixels, one of these three deals with that.
  std::optional<PixelSweep> byRows_;
  std::optional<TrackedResiduals> residuals_;
  std::optional<AuxiliaryPicture> auxiliary_;
  /// Null if the sweep goes by rows.
  std::unique_ptr<ClassSweep> byClasses_;
  std::int64_t cycleLength_ = 0;
  MovedPixels moved_;
  Scratch shifted_;
  std::int64_t sweeps_ = 0;
};

}  // namespace langevin::detail
