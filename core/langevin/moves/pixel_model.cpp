#include "langevin/moves/pixel_model.hpp"

#include <cmath>

namespace langevin::detail {

/// An auxiliary picture needs curvatures that lie strictly above F's.
constexpr double curvatureMargin = 1.1;

PixelModel::PixelModel(const ImagePotential& potential)
    : quadratic(potential.data().quadratic()),
      nonQuadratic(potential.data().nonQuadratic()),
      fit(potential.fit()),
      prior(potential.prior()),
      totalVariation(potential.totalVariation()),
      domain(potential.domain()),
      shape(potential.shape()),
      channels(prior.bank().channels()),
      curvature(quadratic.diagonal()) {
  LinearOperator* coupling = quadratic.coupling();
  if (coupling && channels == 1 && totalVariation) blur = coupling->separableNormal();
  if (blur) {
    rowDiagonal = blur->diagonal(shape.height);
    columnDiagonal = blur->diagonal(shape.width);
    curvature +=
        quadratic.precision() * rowDiagonal[shape.height / 2] * columnDiagonal[shape.width / 2];
  } else if (coupling) {
    isCoupled = !coupling->isDiagonal();
    curvatures = quadratic.curvatureBound();
    if (isCoupled) assign(asBatch(curvatures), curvatureMargin * asBatch(curvatures));
    curvature = sumOf(curvatures) / static_cast<double>(shape.pixels());
  } else if (nonQuadratic) {
    LinearOperator& op = nonQuadratic->op();
    isCoupled = !op.isDiagonal();
    gains.resize(op.output().pixels());
    op.apply(Buffer(shape.pixels(), 1).data(), gains.data());
    assign(asBatch(gains), 1 / nonQuadratic->noise() * asBatch(gains));
  }
  const double gain = magnitudeOf(gains);
  reach = reachAt(curvature + gain * gain / 2);
}

void PixelModel::checkFor(std::string_view scheme) const {
  if (!isCoupled) return;
  const std::string name(scheme);
  const std::string cause =
      nonQuadratic
          ? nonQuadratic->op().description + " with the " +
                std::string(nonQuadratic->loss().info.name) + " loss"
          : quadratic.op().description + (quadratic.op().separableNormal() ? " in colour" : "");
  throw Refused({RefusalKind::CoupledPixels, "sampler.scheme", cause, name},
                "sampler.scheme \"" + name + "\" cannot move single pixels under " + cause +
                    ". Use \"auto\", which is exact too.");
}

float PixelModel::reachOf(std::size_t pixel) const {
  // Laplace noise has the variance 2/gain², and other losses are taken to be similar.
  if (nonQuadratic) return reachAt(curvature + double{gains[pixel]} * gains[pixel] / 2);
  return curvatures.empty() ? reach : reachAt(curvatures[pixel]);
}

float PixelModel::reachAt(double curvatureOfF) const {
  // This is about 2.2 standard deviations of a pixel given its neighbours. Any length is exact.
  const double weight = shape.pixels() > 1 ? prior.weight() : 0;
  const double share = channels == 1 ? 2 : 1;
  const auto length = static_cast<float>(2.2 / std::sqrt(curvatureOfF + share * weight * weight));
  return std::min(length, (domain.upper() - domain.lower()) / 2);
}

PixelGroup PixelModel::blankGroup() const {
  return {.kind = totalVariation->grid().kind, .weight = static_cast<float>(prior.weight())};
}

}  // namespace langevin::detail
