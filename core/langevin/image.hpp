#pragma once

#include <cstdint>

#include "langevin/image_model.hpp"
#include "langevin/image_options.hpp"
#include "langevin/picture.hpp"
#include "langevin/runs/picture_run.hpp"
#include "langevin/sampler.hpp"

namespace langevin {

/// One chain on the posterior of a grey picture. It starts at the observed picture or, if the model
/// has `operators`, at a smooth picture that explains it. Results have the shape of the unknown
/// picture, which an operator can make larger than the observed one.
class ImageRun final : public detail::PictureRun {
 public:
  ImageRun(const Picture& observed, const ImageModel& model, const Sampler& sampler = {"auto"},
           const ImageOptions& options = {});

  [[nodiscard]] Picture state() const;
  /// One pixel of the state, without copying the rest.
  [[nodiscard]] float state(std::int64_t row, std::int64_t column) const;
  /// Over every iterate after the burn-in. Throws std::logic_error until there is one.
  [[nodiscard]] Picture mean() const;
  /// As `mean`; it divides by the number of iterates.
  [[nodiscard]] Picture variance() const;
  /// As `mean`, for a probability that the options name.
  [[nodiscard]] Picture quantile(double probability) const;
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
};

/// The minimiser of U, or one of them if there are several. Throws std::runtime_error if the search
/// does not converge.
Picture mostProbable(const Picture& observed, const ImageModel& model);
ColourPicture mostProbable(const ColourPicture& observed, const ImageModel& model);

/// The weight that maximises the marginal likelihood, to 1 to 3%. `model.weight` is ignored.
/// Throws std::runtime_error if there is none, as for a picture that shows nothing but noise.
double estimateWeight(const Picture& observed, const ImageModel& model, std::uint64_t seed = 1);
double estimateWeight(const ColourPicture& observed, const ImageModel& model,
                      std::uint64_t seed = 1);

}  // namespace langevin
