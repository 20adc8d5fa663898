#include "langevin/moves/slice_moves.hpp"

namespace langevin::detail {
namespace {

/// Each move keeps the conditional law exactly. After three, little of the old value is left.
constexpr int movesPerDraw = 3;
/// Only a chain at which U is undefined needs so many. It stays where it is.
constexpr int mostTrials = 200;

}  // namespace

void SliceMoves::draw(const Values& valuesAt, double width, std::size_t coordinate, Batch x,
                      RandomStream& random) {
  for (int done = 0; done < movesPerDraw; ++done) move(valuesAt, width, coordinate, x, random);
}

void SliceMoves::move(const Values& valuesAt, double width, std::size_t coordinate, Batch x,
                      RandomStream& random) {
  float* own = x.coordinate(coordinate);
  const Batch values = values_.like({x.data(), 1, x.chains()});
  valuesAt(x, values);
  const std::vector<double> offsets = random.uniforms(x.chains());
  const std::span<const float> rises = random.exponentials(x.chains());
  open_.clear();
  for (std::size_t chain = 0; chain < x.chains(); ++chain) {
    const double low = own[chain] - width * offsets[chain];
    open_.push_back({chain, double{values.data()[chain]} + rises[chain], low, low + width});
  }

  // A trial outside the slice becomes an end of the interval, which so shrinks towards the chain.
  for (int round = 0; round < mostTrials && !open_.empty(); ++round) {
    const Batch trials = trials_.like({x.data(), x.dimension(), open_.size()});
    float* tried = trials.coordinate(coordinate);
    const std::vector<double> shares = random.uniforms(open_.size());
    for (std::size_t k = 0; k < open_.size(); ++k) {
      copyChain(x, open_[k].chain, trials, k);
      tried[k] = static_cast<float>(open_[k].low + shares[k] * (open_[k].high - open_[k].low));
    }
    valuesAt(trials, {values.data(), 1, open_.size()});
    std::size_t left = 0;
    for (std::size_t k = 0; k < trials.chains(); ++k) {
      Slice slice = open_[k];
      if (values.data()[k] <= slice.level) {
        own[slice.chain] = tried[k];
        continue;
      }
      (tried[k] < own[slice.chain] ? slice.low : slice.high) = tried[k];
      open_[left++] = slice;
    }
    open_.resize(left);
  }
}

}  // namespace langevin::detail
