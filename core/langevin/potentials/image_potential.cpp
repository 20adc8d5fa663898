#include "langevin/potentials/image_potential.hpp"

#include "langevin/losses/squared.hpp"
#include "langevin/operators/registry.hpp"
#include "langevin/priors/total_variation.hpp"

namespace langevin::detail {

Fields<ImageModel> modelSettings() {
  Fields<ImageModel> all = SquaredLoss::settings();
  for (Field<ImageModel>& each : TotalVariationPrior::settings()) all.push_back(std::move(each));
  return all;
}

ImagePotential::ImagePotential(PictureView observed, const ImageModel& model) {
  checkFields("model", modelSettings(), model);
  std::unique_ptr<LinearOperator> op = operatorOf(model, observed.shape);
  prior_ = std::make_unique<TotalVariationPrior>(op->input(), model, observed.magnitude());
  loss_ = std::make_unique<SquaredLoss>(std::move(op), observed, model);
}

}  // namespace langevin::detail
