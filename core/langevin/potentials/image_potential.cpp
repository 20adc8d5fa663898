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
  std::unique_ptr<LinearOperator> op = operatorOf(model, unknownShape(model, observed.shape));
  if (op->output() != observed.shape)
    refuse("observed", "of a size that model." + op->field + " can give", "another");
  const Shape shape = op->input();
  start_.assign(observed.pixels.begin(), observed.pixels.end());
  if (shape != observed.shape) {
    start_.resize(shape.pixels());
    op->adjoint(observed.pixels.data(), start_.data());
    for (float& value : start_) value /= static_cast<float>(op->norm() * op->norm());
  }
  prior_ = std::make_unique<TotalVariationPrior>(shape, model, observed.magnitude());
  loss_ = std::make_unique<SquaredLoss>(std::move(op), observed, model);
}

}  // namespace langevin::detail
