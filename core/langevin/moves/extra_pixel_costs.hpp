#pragma once

#include "langevin/moves/pixel_model.hpp"
#include "langevin/random/random_stream.hpp"

namespace langevin::detail {

/// The parts of a pixel move's cost that the SIMD kernels do not know: a loss that is not
/// quadratic, and the infinite cost of leaving the domain. They are subtracted from the move's
/// allowance beforehand, which gives the same Metropolis decision.
///
/// A pixel that the data press against a bound has a far narrower law than the others, and would
/// reject every move of the usual length. So some sweeps shorten all their random moves.
class ExtraPixelCosts {
 public:
  /// For each pixel of a group, the loss is ℓ(gain · x, y).
  struct Data {
    const float* gains;
    const float* y;
  };

  explicit ExtraPixelCosts(const PixelModel& model);

  /// Chooses by how much this sweep's moves are shortened.
  void beginSweep(PixelMove move, RandomStream& random);
  [[nodiscard]] float shortening() const { return shortening_; }

  /// The result is valid until the next call.
  PixelProposals charge(const PixelGroup& group, PixelProposals proposals, Data data = {}) {
    return loss_ || domain_.isBounded() ? adjusted(group, proposals, data) : proposals;
  }

 private:
  PixelProposals adjusted(const PixelGroup& group, PixelProposals proposals, Data data);

  const Loss* loss_;
  Domain domain_;
  /// The factors ¼, 1/16, …, down to what the narrowest pixel needs.
  std::vector<float> shortenings_;
  float shortening_ = 1;
  Buffer moves_;
  Buffer allowances_;
};

}  // namespace langevin::detail
