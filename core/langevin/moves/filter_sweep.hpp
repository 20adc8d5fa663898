#pragma once

#include <array>
#include <vector>

#include "langevin/moves/class_sweep.hpp"
#include "langevin/moves/extra_pixel_costs.hpp"
#include "langevin/moves/pixel_terms.hpp"
#include "langevin/moves/tracked_residuals.hpp"

namespace langevin::detail {

/// Single-pixel Metropolis moves under the Laplace or the log penalty on any filters.
///
/// Each pixel's law given the others is approximated by a Gaussian. A reflection mirrors the pixel
/// in its centre, and a random move takes its length from its width. Neither depends on the pixel's
/// own value, so both proposals are symmetric.
class FilterSweep final : public ClassSweep {
 public:
  /// Without `residuals`, F is the model's quadratic, in which no two pixels interact.
  FilterSweep(const PixelModel& model, TrackedResiduals* residuals);

 private:
  /// A response that enters a term of the pixels of one class. Places count from the pixel's own.
  struct Reading {
    std::size_t term = 0;
    std::size_t filter = 0;
    std::ptrdiff_t corner = 0;
    std::array<std::ptrdiff_t, maxTerms> taps{};
    /// The factor of the pixel's own tap, or 0.
    float own = 0;
  };
  using Array = std::array<float, PixelTerms::groupSize>;

  [[nodiscard]] std::vector<Reading> readingsAt(std::size_t cell) const;

  void beginSweep(ConstBatch x, RandomStream& random, PixelMove move) override;
  void moveGroup(Group group, RandomStream& random, PixelMove move) override;
  void readTerms(Group group);
  void moveTogether(Group group, RandomStream::Proposals draws);
  void moveInTurn(Group group, RandomStream::Proposals draws);

  const FilterTerm& prior_;
  Domain domain_;
  TrackedResiduals* residuals_;
  ExtraPixelCosts extraCosts_;
  /// For each class.
  std::vector<std::vector<Reading>> readings_;
  /// For each filter and cell: 1 if the filter fits with its corner there, and otherwise 0.
  Buffer fits_;
  Buffer curvatures_;
  /// Each cell's pixel. A float holds it exactly.
  Buffer pixels_;
  PixelTerms terms_;
  /// The length of this sweep's random moves, in widths of a pixel's law.
  float reach_ = 0;
  std::int64_t randomSweeps_ = 0;
  // For each pixel of the group.
  Array slopes_{};
  Array centres_{};
  Array precisions_{};
  Array moves_{};
  Array costs_{};
};

}  // namespace langevin::detail
