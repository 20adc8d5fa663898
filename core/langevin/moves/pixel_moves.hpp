#pragma once

#include <array>
#include <cstddef>
#include <span>

#include "langevin/image_enums.hpp"

namespace langevin::detail {

/// Pixels that are conditionally independent given all others, and the parameters of their
/// conditional laws. Every array has an entry for each of these pixels.
///
/// Moving a pixel by δ, with midpoint m, changes F by
/// δ · (curvature · m − offset + blurCurvature · diagonal · δ/2).
struct PixelGroup {
  enum Side : std::size_t { Left, Right, Above, Below };

  TotalVariation kind{};
  float weight = 0;
  std::size_t count = 0;
  const float* values = nullptr;
  /// The neighbours' values on each side. `present` is 0 at the border, where `near` is ignored.
  std::array<const float*, 4> near{};
  std::array<const float*, 4> present{};
  /// The two diagonal neighbours that share an isotropic term with the pixel.
  const float* belowLeft = nullptr;
  const float* aboveRight = nullptr;
  const float* curvature = nullptr;
  const float* offset = nullptr;
  float blurCurvature = 0;
  /// The diagonal of AᵀA along the row, or null without a blur.
  const float* diagonal = nullptr;
  /// In colour, by side: what the other channels add to the square of that edge's length. Under
  /// isotropic TV, the edges to the right and below share one length, whose entry is Right's.
  std::array<const float*, 4> others{};
};

/// Points `group.others` into `room`, which holds 4 · count values, and fills them. The other two
/// channels lie `distances` from this one in memory.
void addOtherChannels(PixelGroup& group, std::array<std::ptrdiff_t, 2> distances, float* room);

/// A pixel is offered the move δ = reach · move, and takes it if that raises U by less than its
/// allowance. With Exp(1) allowances, this is the Metropolis rule.
struct PixelProposals {
  const float* reach = nullptr;
  const float* moves = nullptr;
  const float* allowances = nullptr;
};

/// One Metropolis move for each pixel.
void movePixels(const PixelGroup& group, const PixelProposals& proposals, float* out);

/// Counts the share of the pixels that sweeps have moved.
class MovedPixels {
 public:
  /// Also copies `after` to `out`.
  void count(std::span<const float> before, const float* after, float* out);
  /// 0 before the first sweep.
  [[nodiscard]] double share() const { return offered_ == 0 ? 0 : moved_ / offered_; }

 private:
  double offered_ = 0;
  double moved_ = 0;
};

}  // namespace langevin::detail
