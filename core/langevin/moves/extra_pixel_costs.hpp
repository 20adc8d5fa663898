#pragma once

#include "langevin/moves/pixel_model.hpp"

namespace langevin::detail {

/// The part of a pixel move's cost that the SIMD kernels do not know: a loss that is not quadratic.
/// It is subtracted from the move's allowance beforehand, which gives the same Metropolis decision.
class ExtraPixelCosts {
 public:
  /// For each pixel of a group, the loss is ℓ(gain · x, y).
  struct Data {
    const float* gains = nullptr;
    const float* y = nullptr;
  };

  explicit ExtraPixelCosts(const PixelModel& model)
      : loss_(model.nonQuadratic ? &model.nonQuadratic->loss() : nullptr) {}

  /// The result is valid until the next call.
  PixelProposals charge(const PixelGroup& group, PixelProposals proposals, Data data);

 private:
  const Loss* loss_;
  Buffer allowances_;
};

}  // namespace langevin::detail
