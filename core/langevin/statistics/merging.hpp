#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

namespace langevin::detail {

/// Cuts a chain into four to seven equal batches, from its running mean alone.
class Batches {
 public:
  /// The number of samples at which the running mean is wanted next.
  [[nodiscard]] std::int64_t next() const {
    return length_ * static_cast<std::int64_t>(means_.size() + 1);
  }
  void record(std::vector<float> runningMean);

  [[nodiscard]] std::size_t count() const { return means_.size(); }
  /// Σ length · (a batch's mean − the mean of all batches)², for each entry. Needs a batch.
  [[nodiscard]] std::vector<float> scatter() const;

 private:
  std::int64_t length_ = 1;
  /// The running mean at the end of each batch.
  std::vector<std::vector<float>> means_;
};

struct ChainSummary {
  double samples = 0;
  std::vector<float> mean;
  std::vector<float> variance;
  double batches = 0;
  std::vector<float> scatter;
  /// Whether the chain has stalled or has not mixed.
  bool stuck = false;
  /// The 5% and the 95% quantile. Empty if they are not tracked, or not yet known.
  std::array<std::vector<float>, 2> interval{};
};

struct Merged {
  /// The mean and the variance of all samples together.
  std::vector<float> mean;
  std::vector<float> variance;
  /// √(the variance of all samples / the variance within chains), or infinite where no chain has
  /// moved.
  std::vector<float> rhat;
  /// The Monte Carlo standard error of the mean, from the batches of all chains.
  std::vector<float> error;
  /// The root mean square of `error`. Short batches understate it, so the estimate from the means
  /// of whole chains is taken if that is larger.
  double overallError = 0;
  /// Whether no chain is stuck, and the batches are long enough to be nearly independent. If not,
  /// the two errors above can be many times too small, and must not be shown or stopped on.
  bool errorIsSound = false;
  double samples = 0;
  /// Empty unless every chain has one and the error is sound.
  std::array<std::vector<float>, 2> interval{};
};

/// Merges the summaries of independent chains on one posterior, of any lengths.
Merged merge(std::span<const ChainSummary> chains);

/// One side of the chains' intervals, or nothing if a chain has none. Each chain's is moved to the
/// common mean and widened by R-hat, and then they are averaged.
std::vector<float> mergedQuantile(std::span<const ChainSummary> chains, std::size_t side,
                                  const Merged& merged);

}  // namespace langevin::detail
