#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "langevin/image_model.hpp"
#include "langevin/picture.hpp"
#include "langevin/progress.hpp"

namespace langevin {

struct BeliefOptions {
  /// How many evenly spaced grey values a pixel can take.
  std::int64_t labels = 100;
  /// The first and the last. By default, the data's range and three times the noise on either side.
  std::optional<std::array<double, 2>> range{};
  std::int64_t sweeps = 10;
};

struct PictureMoments {
  Picture mean;
  Picture variance;
};

/// The posterior's mean and variance without sampling, for anisotropic denoising only.
/// It is close, not exact: the variances come out a few percent too small.
PictureMoments beliefPropagation(const Picture& observed, const ImageModel& model,
                                 const BeliefOptions& options = {}, const Progress& progress = {});

}  // namespace langevin
