#pragma once

#include "langevin/notes/rounding.hpp"
#include "langevin/simd/arithmetic.hpp"

namespace langevin::detail {

/// HMC's preconditioner: a matrix S with SSᵀ near the covariance of the target. Moving along S · v
/// makes every direction about equally wide.
class Metric {
 public:
  virtual ~Metric() = default;

  /// S · velocity and Sᵀ · gradient. Each result is valid until the next call of either.
  virtual ConstBatch stretch(ConstBatch velocity) = 0;
  virtual ConstBatch stretchTransposed(ConstBatch gradient) = 0;

  virtual void observe(ConstBatch /*points*/) {}
  /// Fits S to the points that it has observed since the last call. Returns whether S changed.
  virtual bool refit() { return false; }
  /// The move for a step of 1, in the coordinate that is narrowest beside the size of its values.
  [[nodiscard]] virtual CoordinateMove finestMove() const = 0;
};

/// S = scale · I, for a target whose scale is known beforehand.
class FixedMetric final : public Metric {
 public:
  /// `scale.size` is the scale, and `scale.magnitude` about the largest coordinate.
  explicit FixedMetric(const CoordinateMove& scale) : scale_(scale) {}

  ConstBatch stretch(ConstBatch velocity) override {
    assign(result_.like(velocity), scale_.size * velocity);
    return result_.like(velocity);
  }
  ConstBatch stretchTransposed(ConstBatch gradient) override { return stretch(gradient); }
  [[nodiscard]] CoordinateMove finestMove() const override { return scale_; }

 private:
  CoordinateMove scale_;
  Scratch result_;
};

}  // namespace langevin::detail
