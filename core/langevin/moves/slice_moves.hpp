#pragma once

#include <functional>
#include <vector>

#include "langevin/random/random_stream.hpp"

namespace langevin::detail {

/// Draws one coordinate given the others by Neal's slice sampling, for all chains of a batch.
class SliceMoves {
 public:
  /// totals += U(to) − U(from). A difference keeps its precision where U itself is large.
  using Change = std::function<void(ConstBatch from, ConstBatch to, std::span<double> totals)>;

  /// `width` should exceed that of the target. Too large a one costs only its logarithm.
  void draw(const Change& addChange, double width, std::size_t coordinate, Batch x,
            RandomStream& random);

 private:
  /// The points of an interval at which U exceeds the chain's by at most `rise`.
  struct Slice {
    std::size_t chain = 0;
    double rise = 0;
    double low = 0;
    double high = 0;
  };

  void move(const Change& addChange, double width, std::size_t coordinate, Batch x,
            RandomStream& random);

  std::vector<Slice> open_;
  Scratch trials_;
  Scratch origins_;
  std::vector<double> changes_;
};

}  // namespace langevin::detail
