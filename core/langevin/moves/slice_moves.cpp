#include "langevin/moves/slice_moves.hpp"

#include <array>

namespace langevin::detail {
namespace {

/// Each move keeps the conditional law exactly, and after three little of the old value is left.
/// The first is far wider than the target, so that it brings in a chain that starts far away.
constexpr std::array relativeWidths{1e4, 1.0, 1.0};
/// Only a chain at which U is undefined or overflows needs so many. It stays where it is.
constexpr int mostTrials = 200;

}  // namespace

void SliceMoves::draw(const Change& addChange, double width, std::size_t coordinate, Batch x,
                      RandomStream& random) {
  for (const double factor : relativeWidths) move(addChange, factor * width, coordinate, x, random);
}

void SliceMoves::move(const Change& addChange, double width, std::size_t coordinate, Batch x,
                      RandomStream& random) {
  float* own = x.coordinate(coordinate);
  const std::vector<double> offsets = random.uniforms(x.chains());
  const std::span<const float> rises = random.exponentials(x.chains());
  open_.clear();
  for (std::size_t chain = 0; chain < x.chains(); ++chain) {
    const double low = own[chain] - width * offsets[chain];
    open_.push_back({chain, rises[chain], low, low + width});
  }

  // A trial outside the slice becomes an end of the interval, which so shrinks towards the chain.
  for (int round = 0; round < mostTrials && !open_.empty(); ++round) {
    const Batch trials = trials_.like({x.data(), x.dimension(), open_.size()});
    const Batch origins = origins_.like(trials);
    float* tried = trials.coordinate(coordinate);
    const std::vector<double> shares = random.uniforms(open_.size());
    for (std::size_t k = 0; k < open_.size(); ++k) {
      for (const Batch copy : {origins, trials}) copyChain(x, open_[k].chain, copy, k);
      tried[k] = static_cast<float>(open_[k].low + shares[k] * (open_[k].high - open_[k].low));
    }
    changes_.assign(open_.size(), 0);
    addChange(origins, trials, changes_);
    std::size_t left = 0;
    for (std::size_t k = 0; k < trials.chains(); ++k) {
      Slice slice = open_[k];
      if (changes_[k] <= slice.rise) {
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
