#pragma once

#include <optional>
#include <vector>

#include "langevin/diagnostics.hpp"
#include "langevin/runs/picture_chain.hpp"
#include "langevin/statistics/autocorrelation.hpp"

namespace langevin::detail {

/// The posterior of the average over a region, and of how far that lies above the average over a
/// frame around it. Pixels err together, so neither follows from their own intervals. It runs two
/// exact chains of its own.
class RegionAverage {
 public:
  struct Result {
    Summary average;
    /// Empty if the region is the whole picture.
    std::optional<Summary> contrast;
  };

  RegionAverage(PictureView observed, const ImageModel& model, Region region, std::uint64_t seed);

  /// Returns whether it is done. Throws std::runtime_error if the chains do not come to agree.
  bool advance();
  /// For each channel, once it is done.
  [[nodiscard]] const std::vector<Result>& results() const { return results_; }

 private:
  void record(std::size_t chain);
  bool review();

  std::vector<PictureChain> runs_;
  Region region_;
  /// The region together with its frame.
  Region outer_;
  /// For each channel.
  std::vector<Draws> averages_;
  std::vector<Draws> contrasts_;
  std::vector<Result> results_;
};

}  // namespace langevin::detail
