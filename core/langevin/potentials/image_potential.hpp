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

/// The posterior of a picture. x holds channel after channel.
class ImagePotential : public CompositePotential {
 public:
  /// Checks the observed values and the model.
  ImagePotential(PictureView observed, const ImageModel& model);
  /// With this loss and this prior in place of those that the model names.
  ImagePotential(PictureView observed, const ImageModel& model, const Loss& loss,
                 const Prior& prior);

  [[nodiscard]] Shape shape() const { return data().op().input(); }
  /// Hands over where a chain starts: y or, with `operators`, a smooth picture that explains y. It
  /// is projected into the domain.
  std::vector<float> takeStart() { return std::move(start_); }
  /// For a method that works with no other prior. Refuses the model in the name of `method`.
  [[nodiscard]] TotalVariationTerm& totalVariationFor(std::string_view method) const;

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
  std::string_view priorName_;
  double weight_;
};

}  // namespace langevin::detail
