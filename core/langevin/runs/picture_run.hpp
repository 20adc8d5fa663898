#pragma once

#include <memory>

#include "langevin/image_model.hpp"
#include "langevin/image_options.hpp"
#include "langevin/run.hpp"
#include "langevin/sampler.hpp"
#include "langevin/simd/batch.hpp"
#include "langevin/support/picture_view.hpp"

namespace langevin::detail {

/// In whole pixels.
struct Region {
  std::int64_t left = 0;
  std::int64_t top = 0;
  std::int64_t width = 0;
  std::int64_t height = 0;
};

/// One chain on a picture of one or three channels. The public runs give its results as xtensors.
class PictureRun : public Run {
 public:
  /// One iterate in `quantileStride` enters the quantiles.
  PictureRun(PictureView observed, const ImageModel& model, const Sampler& sampler,
             const ImageOptions& options, std::int64_t quantileStride = 1);
  PictureRun(PictureRun&&) noexcept;
  PictureRun& operator=(PictureRun&&) noexcept;
  ~PictureRun() override;

  [[nodiscard]] FlatPicture state() const;
  [[nodiscard]] FlatPicture mean() const;
  [[nodiscard]] FlatPicture variance() const;
  [[nodiscard]] FlatPicture quantile(double probability) const;

 private:
  struct Summaries;
  friend Shape shapeOf(const PictureRun& run);
  friend ConstBatch planesOf(const PictureRun& run);

  void afterIteration() override;
  void afterAdvance() override;
  void addOwnNotes(std::vector<Note>& notes) const override;
  [[nodiscard]] const Summaries& afterBurnIn() const;

  Shape shape_;
  std::unique_ptr<Summaries> summaries_;
};

Shape shapeOf(const PictureRun& run);
/// The current state, channel after channel.
ConstBatch planesOf(const PictureRun& run);
/// The average of the current state over a region, in one channel.
double averageOver(const PictureRun& run, Region region, std::size_t channel);
/// Likewise, over all channels.
double averageOver(const PictureRun& run, Region region);

}  // namespace langevin::detail
