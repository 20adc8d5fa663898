#pragma once

#include <memory>

#include "langevin/image_model.hpp"
#include "langevin/image_options.hpp"
#include "langevin/run.hpp"
#include "langevin/sampler.hpp"
#include "langevin/simd/batch.hpp"
#include "langevin/statistics/picture_mixing.hpp"
#include "langevin/support/picture_view.hpp"

namespace langevin::detail {

/// In whole pixels.
struct Region {
  std::int64_t left = 0;
  std::int64_t top = 0;
  std::int64_t width = 0;
  std::int64_t height = 0;
};

/// How a chain differs from that of a plain run.
struct ChainRole {
  /// Each chain of a run has a random stream of its own, and all but chain 0 may start apart.
  std::int64_t index = 0;
  bool startsApart = false;
  /// One iterate in so many enters the quantiles.
  std::int64_t quantileStride = 1;
};

/// One chain on a picture of one or three channels. It ignores `options.chains`.
class PictureChain : public Run {
 public:
  PictureChain(PictureView observed, const ImageModel& model, const Sampler& sampler,
               const ImageOptions& options, ChainRole role = {});
  PictureChain(PictureChain&&) noexcept;
  PictureChain& operator=(PictureChain&&) noexcept;
  ~PictureChain() override;

  [[nodiscard]] FlatPicture state() const;
  [[nodiscard]] FlatPicture mean() const;
  [[nodiscard]] FlatPicture variance() const;
  [[nodiscard]] FlatPicture quantile(double probability) const;

 protected:
  void afterIteration() override;
  void afterAdvance() override;
  void addOwnNotes(std::vector<Note>& notes) const override;

  /// One iteration of a chain that follows this one's run.
  static void iterate(PictureChain& other);
  static void finishAdvance(PictureChain& other);

 private:
  struct Summaries;
  friend Shape shapeOf(const PictureChain& run);
  friend ConstBatch planesOf(const PictureChain& run);
  friend PictureSummary summaryOf(const PictureChain& run);
  friend std::int64_t samplesOf(const PictureChain& run);

  [[nodiscard]] const Summaries& afterBurnIn() const;

  Shape shape_;
  std::unique_ptr<Summaries> summaries_;
};

Shape shapeOf(const PictureChain& run);
/// The iterations after the burn-in.
std::int64_t samplesOf(const PictureChain& run);

/// What is needed to merge the chain with others, without intervals. It needs a sample.
PictureSummary summaryOf(const PictureChain& run);

/// The current state, channel after channel.
ConstBatch planesOf(const PictureChain& run);
/// The average of the current state over a region, in one channel.
double averageOver(const PictureChain& run, Region region, std::size_t channel);
/// Likewise, over all channels.
double averageOver(const PictureChain& run, Region region);

}  // namespace langevin::detail
