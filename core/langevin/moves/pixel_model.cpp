#include "langevin/moves/pixel_model.hpp"

#include <cmath>

namespace langevin::detail {

/// An auxiliary picture needs curvatures that lie strictly above F's.
constexpr double curvatureMargin = 1.1;

PixelModel::PixelModel(const ImagePotential& potential)
    : loss(potential.loss()),
      prior(potential.prior()),
      shape(potential.shape()),
      channels(prior.grid().channels),
      curvature(loss.ownCurvature()) {
  const std::size_t pixels = shape.pixels();
  LinearOperator* coupling = loss.coupling();
  if (coupling && channels == 1) blur = coupling->separableNormal();
  if (blur) {
    rowDiagonal = blur->diagonal(shape.height);
    columnDiagonal = blur->diagonal(shape.width);
    curvature += loss.precision() * rowDiagonal[shape.height / 2] * columnDiagonal[shape.width / 2];
  } else if (coupling) {
    isEntangled = !coupling->isDiagonal();
    curvatures = loss.curvatureBound();
    if (isEntangled) assign(asBatch(curvatures), curvatureMargin * asBatch(curvatures));
    curvature = sumOf(curvatures) / static_cast<double>(pixels);
    const Buffer flat(pixels, 1);
    shiftSlopes = flat;
    coupling->applyNormal(flat.data(), shiftSlopes.data());
    assign(asBatch(shiftSlopes),
           loss.ownCurvature() * asBatch(flat) + loss.precision() * asBatch(shiftSlopes));
  }
  reach = reachAt(curvature);
  for (std::size_t c = 0; c < channels; ++c)
    totalPulls[c] = sumOf({&loss.pull()[c * pixels], pixels});
}

const PixelModel& PixelModel::checkedFor(std::string_view scheme) const {
  if (!isEntangled) return *this;
  const std::string name(scheme);
  const std::string cause =
      loss.coupling()->description + (loss.coupling()->separableNormal() ? " in colour" : "");
  throw Refused({RefusalKind::CoupledPixels, "sampler.scheme", cause, name},
                "sampler.scheme \"" + name + "\" cannot move single pixels under " + cause +
                    ". Use \"auto\", which is exact too.");
}

float PixelModel::reachAt(double ownCurvature) const {
  // About 2.2 standard deviations of a pixel given its neighbours. Any length is exact.
  const double weight = shape.pixels() > 1 ? prior.weight() : 0;
  const double share = channels == 1 ? 2 : 1;
  return static_cast<float>(2.2 / std::sqrt(ownCurvature + share * weight * weight));
}

double PixelModel::drawShift(ConstBatch x, std::size_t channel, RandomStream& random) const {
  const ConstBatch plane(x.data() + channel * shape.pixels(), shape.pixels(), 1);
  double slope = -totalPulls[channel];
  double precision = 0;
  if (shiftSlopes.empty()) {
    // A blur leaves a flat picture as it is.
    const double each = loss.ownCurvature() + (blur ? loss.precision() : 0);
    addSums(each, plane, {&slope, 1});
    precision = each * static_cast<double>(shape.pixels());
  } else {
    slope += innerProduct(shiftSlopes, plane);
    precision = sumOf(shiftSlopes);
  }
  const double draw = random.normals(1)[0];
  return precision > 0 ? -slope / precision + draw / std::sqrt(precision) : 0;
}

PixelGroup PixelModel::blankGroup() const {
  return {.kind = prior.grid().kind, .weight = static_cast<float>(prior.weight())};
}

}  // namespace langevin::detail
