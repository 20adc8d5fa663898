#pragma once

#include <memory>
#include <span>

#include "langevin/image_model.hpp"
#include "langevin/losses/squared.hpp"
#include "langevin/priors/total_variation.hpp"
#include "langevin/settings/setting.hpp"
#include "langevin/support/picture_view.hpp"

namespace langevin::detail {

/// Those of the losses and the priors. An operator's are a group of their own.
Fields<ImageModel> modelSettings();

/// U(x) = loss(Ax − y) + prior(x), on batches of one chain. F is the loss and G the prior. x
/// holds channel after channel.
class ImagePotential {
 public:
  /// Checks the observed values and the model.
  ImagePotential(PictureView observed, const ImageModel& model);

  [[nodiscard]] Shape shape() const { return prior_->grid().shape; }
  /// Hands over where a chain starts: y or, with `operators`, a smooth picture that explains y.
  std::vector<float> takeStart() { return std::move(start_); }

  [[nodiscard]] Traits traits() const {
    Traits traits = loss_->traits();
    traits.squaredNormOfK = TotalVariationPrior::squaredNormOfK;
    traits.notes = misfits_;
    return traits;
  }
  void subgradient(ConstBatch x, Batch out) {
    prior_->addSubgradient(x, loss_->slopeTerms(x, out), out);
  }
  void smoothGradient(ConstBatch x, Batch out) { loss_->slope(x, out); }
  void roughSubgradient(ConstBatch x, Batch out) { prior_->addSubgradient(x, (0 * x).terms, out); }
  void forgetWarmStart() { prior_->forgetWarmStart(); }
  void prox(ConstBatch x, double strength, Batch out) { prior_->prox(x, strength, out); }
  /// A picture is one chain, and its dual is larger than x, so the prior keeps it.
  void ascendDual(ConstBatch x, double strength, Batch /*dual*/, Batch out) {
    prior_->ascendDual(x, strength, out);
  }
  void addChange(ConstBatch from, ConstBatch to, std::span<double> totals) {
    loss_->addChange(from, to, totals);
    prior_->addChange(from, to, totals);
  }

  /// For what needs their structure. They stay in place when the potential is moved.
  [[nodiscard]] SquaredLoss& loss() const { return *loss_; }
  [[nodiscard]] TotalVariationPrior& prior() const { return *prior_; }

 private:
  std::vector<float> start_;
  Notes misfits_;
  std::unique_ptr<SquaredLoss> loss_;
  std::unique_ptr<TotalVariationPrior> prior_;
};

}  // namespace langevin::detail
