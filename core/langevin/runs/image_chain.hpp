#pragma once

#include <optional>

#include "langevin/runs/picture_chain.hpp"
#include "langevin/statistics/merging.hpp"

// Several independent chains on one picture. Each can run on a thread or in a worker of its own,
// since they meet only through their summaries.
namespace langevin::detail {

struct ChainPlan {
  std::int64_t chains = 1;
  /// The iterations that each chain leaves out.
  std::int64_t burnIn = 0;
  /// The number of samples, summed over all chains.
  std::int64_t samples = 1;
  /// In place of `samples`: the Monte Carlo error to reach, as a root mean square over the pixels.
  std::optional<double> accuracy{};
  /// It must be below 2³², since a chain's index fills the upper bits.
  std::uint64_t seed = 1;
  /// Whether to track each pixel's 90% interval.
  bool intervals = false;

  /// The stopping rule.
  [[nodiscard]] bool isMetBy(const Merged& merged) const;
  /// How many samples it will take in all. 0 if there is no telling yet.
  [[nodiscard]] double samplesNeeded(const Merged& merged) const;
};

class ImageChain {
 public:
  /// `index` counts the plan's chains from 0.
  ImageChain(PictureView observed, const ImageModel& model, const Sampler& sampler,
             const ChainPlan& plan, std::int64_t index);

  /// Runs up to `most` iterations, and returns how many it ran.
  std::int64_t advance(std::int64_t most);
  /// Whether it has drawn its share of the samples.
  [[nodiscard]] bool isDone() const { return run_.iteration() == last_; }
  /// Whether it has stalled, has not mixed or has spread too far.
  [[nodiscard]] bool isStuck() const;
  /// Empty during the burn-in.
  [[nodiscard]] std::optional<PictureSummary> summary();
  [[nodiscard]] const PictureChain& run() const { return run_; }

 private:
  [[nodiscard]] std::int64_t samples() const { return samplesOf(run_); }

  PictureChain run_;
  std::int64_t burnIn_;
  std::int64_t last_;
  /// Finding the interval is slow, so it is kept until there are this many samples.
  std::int64_t intervalDue_;
  std::array<std::vector<float>, 2> interval_;
};

}  // namespace langevin::detail
