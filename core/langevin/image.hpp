#pragma once

#include <cstdint>

#include "langevin/image_model.hpp"
#include "langevin/image_options.hpp"
#include "langevin/picture.hpp"
#include "langevin/progress.hpp"
#include "langevin/runs/picture_run.hpp"
#include "langevin/sampler.hpp"

namespace langevin {

/// Chains on the posterior of a grey picture. By default the first starts at the observed picture
/// or, if the model has `operators`, at a smooth picture that explains it. Results have the shape
/// of the unknown picture, which an operator can make larger than the observed one.
class ImageRun final : public detail::PictureRun {
 public:
  ImageRun(const Picture& observed, const ImageModel& model, const Sampler& sampler = {"auto"},
           const ImageOptions& options = {});

  /// Of the first chain.
  [[nodiscard]] Picture state() const;
  /// One pixel of the state, without copying the rest.
  [[nodiscard]] float state(std::int64_t row, std::int64_t column) const;
  /// Over every iterate after the burn-in. Throws std::logic_error until there is one.
  [[nodiscard]] Picture mean() const;
  /// As `mean`; it divides by the number of iterates.
  [[nodiscard]] Picture variance() const;
  /// As `mean`, for a probability that the options name.
  [[nodiscard]] Picture quantile(double probability) const;
  /// For each pixel, √(the variance of all samples / the variance within chains), and the Monte
  /// Carlo standard error of the mean. Both throw std::logic_error with fewer than two chains.
  [[nodiscard]] Picture rhat() const;
  [[nodiscard]] Picture monteCarloError() const;
};

/// The same in colour.
class ColourImageRun final : public detail::PictureRun {
 public:
  ColourImageRun(const ColourPicture& observed, const ImageModel& model,
                 const Sampler& sampler = {"auto"}, const ImageOptions& options = {});

  [[nodiscard]] ColourPicture state() const;
  [[nodiscard]] ColourPicture mean() const;
  [[nodiscard]] ColourPicture variance() const;
  [[nodiscard]] ColourPicture quantile(double probability) const;
  [[nodiscard]] ColourPicture rhat() const;
  [[nodiscard]] ColourPicture monteCarloError() const;
};

/// Ax, without noise. Only the model's blur and operators count. Call it as langevin::apply, since
/// the compiler would otherwise find std::apply.
Picture apply(const Picture& picture, const ImageModel& model);
ColourPicture apply(const ColourPicture& picture, const ImageModel& model);

/// The minimiser of U, or one of them if there are several. Under a prior that is not convex it is
/// a local one. Throws std::runtime_error if the search does not converge.
Picture mostProbable(const Picture& observed, const ImageModel& model,
                     const Progress& progress = {});
ColourPicture mostProbable(const ColourPicture& observed, const ImageModel& model,
                           const Progress& progress = {});

/// The weight that maximises the marginal likelihood, to 1 to 3%. `model.weight` is ignored.
/// Throws std::runtime_error if there is none, as for a picture that shows nothing but noise.
double estimateWeight(const Picture& observed, const ImageModel& model, std::uint64_t seed = 1,
                      const Progress& progress = {});
double estimateWeight(const ColourPicture& observed, const ImageModel& model,
                      std::uint64_t seed = 1, const Progress& progress = {});

struct NoiseEstimate {
  double noise = 0;
  /// False where neighbouring pixels share their noise, as after JPEG or demosaicing. `noise` is
  /// then the level of independent noise that covers it.
  bool independent = true;
};

/// The standard deviation of the noise. Only the model's blur and operators count. Throws
/// std::runtime_error if too little of the picture shows noise.
NoiseEstimate estimateNoise(const Picture& observed, const ImageModel& model = {});
NoiseEstimate estimateNoise(const ColourPicture& observed, const ImageModel& model = {});

/// For a model whose only operator is a mask. It hides copies of the holes where the picture was
/// seen, and gives the share of their observed values that lie inside their 90% intervals.
double holeCoverage(const Picture& observed, const ImageModel& model, std::uint64_t seed = 1,
                    const Progress& progress = {});
double holeCoverage(const ColourPicture& observed, const ImageModel& model, std::uint64_t seed = 1,
                    const Progress& progress = {});

}  // namespace langevin
