#pragma once

#include <functional>
#include <vector>

#include "langevin/random/random_stream.hpp"

namespace langevin::detail {

/// Draws one coordinate given the others by Neal's slice sampling, for all chains of a batch.
class SliceMoves {
 public:
  /// out = U(x), as one coordinate.
  using Values = std::function<void(ConstBatch x, Batch out)>;

  /// `width` should exceed that of the target. Too large a one costs only its logarithm.
  void draw(const Values& valuesAt, double width, std::size_t coordinate, Batch x,
            RandomStream& random);

 private:
  /// The points of an interval at which U is at most the level.
  struct Slice {
    std::size_t chain = 0;
    double level = 0;
    double low = 0;
    double high = 0;
  };

  void move(const Values& valuesAt, double width, std::size_t coordinate, Batch x,
            RandomStream& random);

  std::vector<Slice> open_;
  Scratch trials_;
  Scratch values_;
};

}  // namespace langevin::detail
