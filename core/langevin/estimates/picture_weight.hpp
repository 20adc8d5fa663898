#pragma once

#include <memory>

#include "langevin/estimates/weight_search.hpp"
#include "langevin/moves/sweep_cycle.hpp"

namespace langevin::detail {

/// Estimates the weight of total variation, a few sweeps at a time.
class PictureWeight {
 public:
  /// `model.weight` is ignored.
  PictureWeight(PictureView observed, const ImageModel& model, std::uint64_t seed);

  /// Returns whether it is done. Throws std::runtime_error once it gives up.
  bool advance();
  [[nodiscard]] double weight() const { return search_.weight(); }
  double finish() {
    while (!advance()) continue;
    return weight();
  }

 private:
  ImagePotential potential_;
  TotalVariationTerm& prior_;
  std::vector<float> x_;
  std::vector<float> next_;
  WeightSearch search_;
  RandomStream random_;
  std::unique_ptr<SweepCycle> sweeps_;
  /// The weight for which the lengths of the sweeps' moves were chosen.
  double fittedWeight_ = 0;
};

}  // namespace langevin::detail
