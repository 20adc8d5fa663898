#pragma once

#include <memory>

#include "langevin/estimates/weight_search.hpp"
#include "langevin/moves/exact_move.hpp"
#include "langevin/potentials/image_potential.hpp"

namespace langevin::detail {

/// Estimates the weight of a picture's prior, a few sweeps at a time.
class PictureWeight {
 public:
  /// `model.weight` is ignored.
  PictureWeight(PictureView observed, const ImageModel& model, std::uint64_t seed);

  /// Returns whether it is done. Throws std::runtime_error once it gives up.
  bool advance();
  [[nodiscard]] double share() const { return search_.share(); }
  [[nodiscard]] double result() const { return search_.weight(); }

 private:
  void chooseMove();

  ImagePotential potential_;
  FilterTerm& prior_;
  std::vector<float> x_;
  std::vector<float> next_;
  WeightSearch search_;
  RandomStream random_;
  std::unique_ptr<ExactMove> move_;
  int stepsPerRound_ = 0;
  /// The weight for which the move was chosen.
  double fittedWeight_ = 0;
};

}  // namespace langevin::detail
