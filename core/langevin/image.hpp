#pragma once

#include <cstdint>
#include <memory>

#include "langevin/image_model.hpp"
#include "langevin/picture.hpp"
#include "langevin/run.hpp"
#include "langevin/sampler.hpp"

namespace langevin {

namespace detail {
class RunningMoments;
}

struct ImageOptions {
  /// Iterations left out of the mean and the variance.
  std::int64_t burnIn = 0;
  std::uint64_t seed = 1;
};

/// One chain on the posterior of a picture. It starts at the observed picture.
class ImageRun final : public Run {
 public:
  ImageRun(const Picture& observed, const ImageModel& model, const Sampler& sampler = {"auto"},
           const ImageOptions& options = {});
  ImageRun(ImageRun&&) noexcept;
  ImageRun& operator=(ImageRun&&) noexcept;
  ~ImageRun() override;

  [[nodiscard]] Picture state() const;
  /// One pixel of the state, without copying the rest.
  [[nodiscard]] float state(std::int64_t row, std::int64_t column) const;
  /// Over every iterate after the burn-in. Throws std::logic_error until there is one.
  [[nodiscard]] Picture mean() const;
  /// As `mean`; it divides by the number of iterates.
  [[nodiscard]] Picture variance() const;

 private:
  void afterIteration() override;
  void afterAdvance() override;
  [[nodiscard]] const detail::RunningMoments& momentsAfterBurnIn() const;

  Picture::shape_type shape_;
  std::int64_t burnIn_;
  std::unique_ptr<detail::RunningMoments> moments_;
  /// Iterates enter the moments in pairs, which is faster.
  bool stateIsUncounted_ = false;
};

}  // namespace langevin
