#pragma once

#include <span>
#include <vector>

#include "langevin/image_model.hpp"
#include "langevin/potentials/composite_potential.hpp"
#include "langevin/priors/prior.hpp"
#include "langevin/settings/setting.hpp"
#include "langevin/terms/total_variation_term.hpp"

namespace langevin::detail {

/// The settings of an image model. Its blur and its operators have groups of their own.
Fields<ImageModel> modelSettings();

/// The model's bounds, together with the one that its loss implies.
Domain domainOfModel(const ImageModel& model);

/// What the data term was made from, for methods that work with residuals.
struct DataFit {
  /// Channel after channel.
  std::vector<float> y;
  double noise = 1;
  double ridge = 0;
};

/// The posterior of a picture. x holds channel after channel.
class ImagePotential : public CompositePotential {
 public:
  /// Checks the observed values and the model.
  ImagePotential(PictureView observed, const ImageModel& model);
  /// With this loss and this prior in place of those that the model names.
  ImagePotential(PictureView observed, const ImageModel& model, const Loss& loss,
                 const Prior& prior);

  [[nodiscard]] Shape shape() const { return data().op().input(); }
  /// Hands over where a chain starts: y or, with `operators` or open edges, a smooth picture that
  /// explains y. It is projected into the domain.
  std::vector<float> takeStart() { return std::move(start_); }
  [[nodiscard]] FilterTerm& prior() const { return static_cast<FilterTerm&>(priorTerm()); }
  [[nodiscard]] const DataFit& fit() const { return fit_; }

  /// A note if a sample leaves residuals that the noise cannot explain.
  std::optional<Note> noteOnSample(ConstBatch x);

  [[nodiscard]] Traits traits() const;
  /// A picture is one chain, and its dual is larger than x, so the prior keeps it.
  void ascendDual(ConstBatch x, double strength, Batch /*dual*/, Batch out) {
    totalVariation()->ascendDual(x, strength, out);
  }

 private:
  struct Problem;
  ImagePotential(Problem problem, const ImageModel& model, const Loss& loss, const Prior& prior);

  std::vector<float> start_;
  double magnitude_;
  Notes misfits_;
  DataFit fit_;
};

}  // namespace langevin::detail
