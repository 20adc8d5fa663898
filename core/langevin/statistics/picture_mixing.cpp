#include "langevin/statistics/picture_mixing.hpp"

#include <algorithm>

namespace langevin::detail {
namespace {

/// Squares of about `side` pixels that tile a picture. The last of a row or column takes the rest.
struct Tiling {
  Tiling(Shape picture, std::size_t tileSide)
      : shape(picture),
        side(tileSide),
        tiles{std::max<std::size_t>(picture.width / side, 1),
              std::max<std::size_t>(picture.height / side, 1)} {}

  /// Appends the mean over each tile of `valueAt(pixel)`.
  void appendMeans(auto valueAt, std::vector<float>& out) const {
    const auto endOf = [&](std::size_t tile, std::size_t count, std::size_t length) {
      return tile + 1 == count ? length : (tile + 1) * side;
    };
    for (std::size_t tile = 0; tile < tiles.pixels(); ++tile) {
      const std::size_t left = tile % tiles.width * side;
      const std::size_t top = tile / tiles.width * side;
      const std::size_t right = endOf(tile % tiles.width, tiles.width, shape.width);
      const std::size_t bottom = endOf(tile / tiles.width, tiles.height, shape.height);
      double sum = 0;
      for (std::size_t row = top; row < bottom; ++row) {
        for (std::size_t column = left; column < right; ++column)
          sum += valueAt(row * shape.width + column);
      }
      out.push_back(static_cast<float>(sum / static_cast<double>((right - left) * (bottom - top))));
    }
  }

  Shape shape;
  std::size_t side;
  Shape tiles;
};

constexpr std::size_t regionSide = 8;

/// One over the effective number of draws, or 1 for a value that never moved.
double slownessOf(const Merged& merged, std::size_t i) {
  const double squaredError = double{merged.error[i]} * merged.error[i];
  return squaredError < merged.variance[i] ? squaredError / merged.variance[i] : 1;
}

}  // namespace

PictureBatches::PictureBatches(Shape shape, std::size_t size)
    : shape_(shape),
      regionMeans_(size / shape.pixels() * Tiling(shape, regionSide).tiles.pixels()),
      regionSquares_(regionMeans_.size()) {}

std::vector<float> PictureBatches::regionsOf(std::span<const float> planes) const {
  std::vector<float> means;
  for (std::size_t first = 0; first < planes.size(); first += shape_.pixels())
    Tiling(shape_, regionSide)
        .appendMeans([plane = &planes[first]](std::size_t i) { return plane[i]; }, means);
  return means;
}

bool PictureBatches::observe(std::span<const float> sample) {
  ++samples_;
  if (samples_ - lastSeen_ > samples_ / 32) {
    // The weighted form of Welford's update.
    const auto weight = static_cast<double>(samples_ - lastSeen_);
    const std::vector<float> regions = regionsOf(sample);
    for (std::size_t i = 0; i < regions.size(); ++i) {
      const double gap = regions[i] - regionMeans_[i];
      regionMeans_[i] += weight / static_cast<double>(samples_) * gap;
      regionSquares_[i] += weight * gap * (regions[i] - regionMeans_[i]);
    }
    lastSeen_ = samples_;
  }
  return samples_ == values_.next();
}

void PictureBatches::endBatch(std::span<const float> runningMean) {
  values_.record(FlatPicture::fromPlanes(shape_, runningMean).pixels);
  regions_.record(regionsOf(runningMean));
}

PictureSummary PictureBatches::summary(std::span<const float> mean,
                                       std::span<const float> variance) const {
  const auto samples = static_cast<double>(samples_);
  const auto batches = static_cast<double>(values_.count());
  std::vector<float> regionVariances(regionSquares_.size());
  for (std::size_t i = 0; i < regionVariances.size(); ++i)
    regionVariances[i] = static_cast<float>(regionSquares_[i] / static_cast<double>(lastSeen_));
  return {{samples, FlatPicture::fromPlanes(shape_, mean).pixels,
           FlatPicture::fromPlanes(shape_, variance).pixels, batches, values_.scatter()},
          {samples, regionsOf(mean), std::move(regionVariances), batches, regions_.scatter()}};
}

MergedPicture merge(std::vector<PictureSummary> chains, Shape shape) {
  std::vector<ChainSummary> values;
  std::vector<ChainSummary> regions;
  double batches = 0;
  for (PictureSummary& chain : chains) {
    batches += chain.values.batches;
    values.push_back(std::move(chain.values));
    regions.push_back(std::move(chain.regions));
  }
  MergedPicture merged{merge(values), 0, batches};

  const std::size_t channels = merged.mean.size() / shape.pixels();
  std::vector<float> slowness;
  const auto slownessOfPixel = [&](std::size_t pixel) {
    double sum = 0;
    for (std::size_t i = 0; i < channels; ++i) sum += slownessOf(merged, pixel * channels + i);
    return sum / static_cast<double>(channels);
  };
  Tiling(shape, 4).appendMeans(slownessOfPixel, slowness);

  const Merged ofRegions = merge(regions);
  double total = 0;
  for (std::size_t i = 0; i < ofRegions.mean.size(); ++i) total += slownessOf(ofRegions, i);
  const double slowest =
      std::max(magnitudeOf(slowness), total / static_cast<double>(ofRegions.mean.size()));
  // Reflections can make a mean look more precise than independent draws would, but not a spread.
  merged.fewestDraws = std::min(1 / slowest, merged.samples / 2);
  return merged;
}

}  // namespace langevin::detail
