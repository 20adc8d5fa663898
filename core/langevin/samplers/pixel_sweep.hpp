#pragma once

#include <cstdint>
#include <vector>

#include "langevin/losses/squared.hpp"
#include "langevin/potentials/image_potential.hpp"
#include "langevin/priors/total_variation.hpp"
#include "langevin/random/random_stream.hpp"

namespace langevin::detail {

/// Single-pixel Metropolis moves, row by row.
///
/// The columns fall into groups whose pixels do not interact within a row, so a whole group moves
/// at once. Each pass computes the full row and proposes a move of 0 outside its group, which is
/// cheaper than gathering the group.
class PixelSweep {
 public:
  /// The potential's parts must outlive it. Refuses those whose structure it cannot use.
  explicit PixelSweep(const ImagePotential& potential);

  void run(ConstBatch x, Batch next, RandomStream& random);
  [[nodiscard]] double acceptance() const;

 private:
  /// The pull on one row of x, so that ∇F(x) = ownCurvature · x − pull there.
  const float* pullOnRow(const float* x, std::size_t row);

  const SquaredLoss& loss_;
  const TotalVariationPrior& prior_;
  /// AᵀA, unless it is the identity.
  SeparableFilter* blur_;
  Shape shape_;
  /// For each group and column: the longest move, or 0 outside the group.
  std::vector<Buffer> reaches_;
  /// The diagonal of kᵀk is the product of these. Empty without a blur.
  Buffer rowDiagonal_;
  Buffer columnDiagonal_;
  // These three have margins, so that a pass can read beyond the ends of a row.
  Buffer image_;
  Buffer spareRow_;
  Buffer hasRight_;
  Buffer offsets_;
  std::int64_t proposed_ = 0;
  std::int64_t accepted_ = 0;
};

}  // namespace langevin::detail
