#pragma once

#include <vector>

#include "langevin/operators/columns.hpp"
#include "langevin/potentials/image_potential.hpp"

namespace langevin::detail {

/// Keeps Ax up to date while single pixels move, so that a move costs one column of A. It serves
/// any loss. The ridge is not part of it.
class TrackedResiduals {
 public:
  /// A pixel in one channel.
  struct Value {
    std::size_t pixel = 0;
    std::size_t channel = 0;
  };

  explicit TrackedResiduals(const ImagePotential& potential);

  void reset(ConstBatch x);

  /// The derivatives in one value of the loss's Gaussian approximation. A quadratic loss is its
  /// own.
  [[nodiscard]] double slopeAt(Value value) const;
  [[nodiscard]] double curvatureAt(Value value) const {
    return curvatures_[value.channel * op_.input().pixels() + value.pixel];
  }
  [[nodiscard]] double typicalCurvature() const;

  /// Makes the move if it raises the loss by less than `allowance`. `slope` is from `slopeAt`.
  bool tryMove(Value value, double move, double slope, double allowance);

 private:
  /// All in units of the noise.
  struct Observation {
    /// z less the centre of the approximation, and the approximation's precision.
    double residual = 0;
    double precision = 0;
  };
  struct ExactLoss {
    double y = 0;
    double centre = 0;
    double value = 0;
  };

  const Loss& loss_;
  LinearOperator& op_;
  Columns columns_;
  double gain_;  ///< 1/noise
  std::vector<Observation> observations_;
  std::vector<ExactLoss> exact_;
  std::vector<float> curvatures_;
  std::vector<double> proposed_;
  Buffer predictions_;
};

}  // namespace langevin::detail
