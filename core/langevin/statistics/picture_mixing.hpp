#pragma once

#include <span>
#include <vector>

#include "langevin/statistics/merging.hpp"
#include "langevin/support/picture_view.hpp"

// How well chains on a picture have mixed. A slow drift of a whole region can hide beneath the fast
// noise of its pixels, so the averages of blocks of 8 × 8 pixels are followed too.
namespace langevin::detail {

struct PictureSummary {
  /// In the order of a PictureView.
  ChainSummary values;
  ChainSummary regions;
};

/// The batch means of one chain. It takes its arrays channel after channel.
class PictureBatches {
 public:
  PictureBatches(Shape shape, std::size_t size);

  /// Counts a sample, and returns whether that ends a batch.
  bool observe(std::span<const float> sample);
  void endBatch(std::span<const float> runningMean);

  [[nodiscard]] PictureSummary summary(std::span<const float> mean,
                                       std::span<const float> variance) const;

 private:
  [[nodiscard]] std::vector<float> regionsOf(std::span<const float> planes) const;

  Shape shape_;
  Batches values_;
  Batches regions_;
  std::int64_t samples_ = 0;
  /// The regions' variances come from ever fewer samples, each of which stands for those skipped.
  std::int64_t lastSeen_ = 0;
  std::vector<double> regionMeans_;
  std::vector<double> regionSquares_;
};

struct MergedPicture : Merged {
  /// The effective number of draws in the slowest part of the picture: in the worst tile of 4 × 4
  /// pixels, or in the regions on average. The estimate for one pixel alone would be too noisy.
  double fewestDraws = 0;
  /// The batches of all chains. Chains that have not mixed seem to have about as many draws.
  double batches = 0;

  [[nodiscard]] bool hasMixed() const { return fewestDraws >= 2.5 * batches; }
  /// Then the Monte Carlo error of every mean is below a seventh of its standard deviation.
  [[nodiscard]] bool hasEnoughDraws() const { return hasMixed() && fewestDraws >= 50; }
};

MergedPicture merge(std::vector<PictureSummary> chains, Shape shape);

}  // namespace langevin::detail
