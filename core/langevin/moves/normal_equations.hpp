#pragma once

#include <optional>

#include "langevin/moves/circulant_preconditioner.hpp"

namespace langevin::detail {

/// Solves Qu = b by preconditioned conjugate gradients, for one channel of a picture, where
///
///     Q = AᵀA/noise² + 2 · ridge + KᵀΛK,
///
/// and Λ holds a precision for each term of the prior.
class NormalEquations {
 public:
  /// Whether the data fix some directions far more tightly than the prior fixes the others.
  static bool isStiff(const ImagePotential& potential);
  /// Whether, moreover, solving is faster than moving single pixels. That takes a trial.
  static bool beatSweepsOn(const ImagePotential& potential) {
    return isStiff(potential) && !potential.domain().isBounded() &&
           NormalEquations(potential).beatSweeps_;
  }

  /// All precisions start at a typical value. It tries its preconditioners, and keeps the fastest.
  explicit NormalEquations(const ImagePotential& potential);

  void setPrecisions(Buffer precisions);
  [[nodiscard]] const Buffer& precisions() const { return precisions_; }

  /// out = Qu
  void multiply(ConstBatch u, Batch out);

  /// For the squared error (u − u*)ᵀQ(u − u*): an amount, or a share of what it is at first.
  struct Tolerance {
    double absolute = 0;
    double relative = 0;
    int mostRounds = 5000;
  };
  /// Starts from u = 0, and returns the number of its rounds.
  int solve(ConstBatch b, Batch u, Tolerance tolerance);

  /// out = ∇F(x), in each channel. It goes through the residual, which spares single precision.
  void dataGradient(ConstBatch x, std::span<const float> y, Batch out);

  /// The x that minimises F(x) + ½(Kx)ᵀΛ(Kx), for the observed y.
  std::vector<float> fitTo(std::span<const float> y);

 private:
  void choosePreconditioner(const ImagePotential& potential);

  LinearOperator& op_;
  const FilterBank& bank_;
  double dataPrecision_;
  double ridge_;
  Buffer precisions_;
  std::optional<CirculantPreconditioner> preconditioner_;
  bool beatSweeps_ = false;
  Buffer predictions_;
  Buffer responses_;
  std::array<Scratch, 4> room_;
};

}  // namespace langevin::detail
