#pragma once

#include "langevin/potentials/image_potential.hpp"

namespace langevin::detail {

/// Finds the minimiser of an image potential by Condat's and Vũ's primal–dual method, a few
/// iterations at a time. Where precise data would keep its steps short, a leader takes long ones
/// and x follows, which gives it momentum (Chen, Lan and Ouyang, 2014).
///
/// With the dual p, U(x) − U(x*) ≤ G(x) − ⟨Kᵀp, x⟩ + ⟨∇F(x) + Kᵀp, x − x*⟩. The search ends when
/// both parts are small, and sets its steps so that neither lags behind.
class PictureMode {
 public:
  PictureMode(PictureView observed, const ImageModel& model);

  /// Returns whether it has converged. Throws std::runtime_error once it gives up.
  bool advance();
  [[nodiscard]] FlatPicture picture() const {
    return FlatPicture::fromPlanes(potential_.shape(), x_);
  }
  FlatPicture finish() {
    while (!advance()) continue;
    return picture();
  }

 private:
  [[nodiscard]] bool isCoupled() const;
  void setDualStep(double step);
  void iterate();
  /// A root mean square.
  [[nodiscard]] double slopeBeyondRounding() const;
  bool review();

  ImagePotential potential_;
  std::vector<float> x_;
  Buffer leader_;
  /// Twice the leader, less the leader before it.
  Buffer ahead_;
  /// How far x lay behind the leader before it followed.
  Buffer lag_;
  /// Kᵀp and ∇F(x) + Kᵀp.
  Buffer pull_;
  Buffer slope_;
  Buffer curvatures_;
  /// For each pixel of a channel.
  Buffer steps_;
  /// How finely a pixel can be placed.
  double rounding_;
  double dualStep_ = 0;
  /// The share of the way to the leader that x goes in one iteration.
  double following_ = 1;
  std::int64_t iterations_ = 0;
  bool isDone_ = false;
};

}  // namespace langevin::detail
