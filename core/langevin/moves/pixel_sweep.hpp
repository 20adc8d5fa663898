#pragma once

#include <vector>

#include "langevin/moves/extra_pixel_costs.hpp"
#include "langevin/moves/pixel_model.hpp"
#include "langevin/random/random_stream.hpp"

namespace langevin::detail {

/// Single-pixel Metropolis moves, row by row, for a grey picture with at most a Gaussian blur.
///
/// The columns fall into groups whose pixels do not interact within a row, so a whole group moves
/// at once. Each pass computes the full row and proposes a move of 0 outside its group, which is
/// cheaper than gathering the group.
class PixelSweep {
 public:
  explicit PixelSweep(const PixelModel& model);

  /// The result is valid until the next sweep.
  ConstBatch run(ConstBatch x, RandomStream& random, PixelMove move);

 private:
  /// The linear term for one row of x, given the other rows, so that ∇F(x) = diagonal · x −
  /// linearTerm there.
  const float* linearTermOfRow(const float* x, std::size_t row);
  /// If `moves` is null, it proposes reflections.
  void moveRow(float* image, std::size_t row, const float* moves, const float* allowances);

  PixelModel model_;
  /// For each group and column, `members_` is 1 inside the group and 0 outside. `reaches_` is that
  /// times the longest random move.
  std::vector<Buffer> members_;
  std::vector<Buffer> reaches_;
  // These three have margins, so that a pass can read beyond the ends of a row.
  Buffer image_;
  Buffer spareRow_;
  Buffer hasRight_;
  Buffer ones_;
  Buffer zeros_;
  Buffer curvatures_;
  Buffer offsets_;
  Buffer reflections_;
  ExtraPixelCosts extraCosts_;
};

}  // namespace langevin::detail
