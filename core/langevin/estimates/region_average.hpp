#pragma once

#include <optional>
#include <vector>

#include "langevin/diagnostics.hpp"
#include "langevin/samplers/picture_run.hpp"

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
  /// Once it is done.
  [[nodiscard]] const Result& result() const { return result_; }

 private:
  void record(std::size_t chain);
  bool review();

  std::vector<PictureRun> runs_;
  Region region_;
  /// With its frame.
  Region outer_;
  std::vector<std::vector<double>> averages_;
  std::vector<std::vector<double>> contrasts_;
  Result result_;
};

}  // namespace langevin::detail
