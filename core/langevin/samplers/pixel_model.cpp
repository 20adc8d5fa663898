#include "langevin/samplers/pixel_model.hpp"

#include <cmath>

namespace langevin::detail {
namespace {

template <class Kind, class Part>
const Kind& required(const Part& part, std::string_view kind) {
  const auto* found = dynamic_cast<const Kind*>(&part);
  if (!found)
    refuse("model", "one with " + std::string(kind) + ", for a sweep over the pixels", "another");
  return *found;
}

SeparableFilter* filterOf(LinearOperator* coupling) {
  if (!coupling) return nullptr;
  if (SeparableFilter* filter = coupling->separableNormal()) return filter;
  const std::string& name = coupling->field;
  refuse("model." + name, "left out for a sweep over the pixels", "a " + name);
}

}  // namespace

PixelModel::PixelModel(const ImagePotential& potential)
    : loss(required<SquaredLoss>(potential.loss(), "a squared loss")),
      prior(required<TotalVariationPrior>(potential.prior(), "total variation")),
      blur(filterOf(loss.coupling())),
      shape(prior.grid().shape) {
  double curvature = loss.ownCurvature();
  if (blur) {
    rowDiagonal = blur->diagonal(shape.height);
    columnDiagonal = blur->diagonal(shape.width);
    curvature += loss.precision() * rowDiagonal[shape.height / 2] * columnDiagonal[shape.width / 2];
  }
  // About 2.2 standard deviations of a pixel given its neighbours. Any length is exact.
  const double weight = shape.pixels() > 1 ? prior.weight() : 0;
  reach = static_cast<float>(2.2 / std::sqrt(curvature + 2 * weight * weight));
  hasWeakPrior = 2 * weight * weight < curvature;
  addSums(1, {loss.pull().data(), shape.pixels(), 1}, {&totalPull, 1});
}

double PixelModel::drawShift(ConstBatch x, RandomStream& random) const {
  // A blur leaves a flat picture as it is.
  const double curvature = loss.ownCurvature() + (blur ? loss.precision() : 0);
  double slope = -totalPull;
  addSums(curvature, x, {&slope, 1});
  const double precision = curvature * static_cast<double>(shape.pixels());
  return -slope / precision + random.normals(1)[0] / std::sqrt(precision);
}

PixelGroup PixelModel::blankGroup() const {
  return {.kind = prior.grid().kind,
          .weight = static_cast<float>(prior.weight()),
          .curvature = static_cast<float>(loss.ownCurvature())};
}

}  // namespace langevin::detail
