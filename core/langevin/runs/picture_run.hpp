#pragma once

#include <optional>
#include <vector>

#include "langevin/runs/picture_chain.hpp"

namespace langevin::detail {

/// One chain or several, with merged results and a judgement of how well they have mixed. It is its
/// own first chain. The public runs give its results as xtensors.
class PictureRun : public PictureChain {
 public:
  PictureRun(PictureView observed, const ImageModel& model, const Sampler& sampler,
             const ImageOptions& options);

  [[nodiscard]] FlatPicture mean() const;
  [[nodiscard]] FlatPicture variance() const;
  [[nodiscard]] FlatPicture quantile(double probability) const;
  [[nodiscard]] FlatPicture rhat() const;
  [[nodiscard]] FlatPicture monteCarloError() const;

 private:
  void afterIteration() override;
  void afterAdvance() override;
  void addOwnNotes(std::vector<Note>& notes) const override;

  /// It is kept until the run advances.
  [[nodiscard]] const MergedPicture& merged() const;
  [[nodiscard]] const MergedPicture& mergedFor(const char* member) const;

  std::vector<PictureChain> others_;
  mutable std::optional<MergedPicture> merged_;
};

}  // namespace langevin::detail
