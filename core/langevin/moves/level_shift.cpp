#include "langevin/moves/level_shift.hpp"

#include <algorithm>
#include <cmath>

namespace langevin::detail {

LevelShift::LevelShift(const PixelModel& model) : model_(model) {
  const QuadraticTerm& quadratic = model.quadratic;
  const std::size_t pixels = model.shape.pixels();
  for (std::size_t channel = 0; channel < model.channels; ++channel)
    linearSums_[channel] = sumOf({&quadratic.linearTerm()[channel * pixels], pixels});
  if (model.curvatures.empty()) return;
  const Buffer flat(pixels, 1);
  hessianOfFlat_ = flat;
  quadratic.op().applyNormal(flat.data(), hessianOfFlat_.data());
  assign(asBatch(hessianOfFlat_),
         quadratic.diagonal() * asBatch(flat) + quadratic.precision() * asBatch(hessianOfFlat_));
}

float LevelShift::draw(ConstBatch x, std::size_t channel, RandomStream& random) const {
  const ConstBatch plane(x.data() + channel * model_.shape.pixels(), model_.shape.pixels(), 1);
  const auto shift =
      static_cast<float>(model_.nonQuadratic         ? drawByMetropolis(plane, channel, random)
                         : model_.domain.isBounded() ? drawBySlice(plane, channel, random)
                                                     : drawGaussian(plane, channel, random));
  // The Metropolis move knows nothing of the bounds, and rounding can carry the slice's across one.
  return model_.domain.containsAll(plane, shift) ? shift : 0;
}

Derivatives LevelShift::quadraticAt(ConstBatch plane, std::size_t channel) const {
  double slope = -linearSums_[channel];
  if (!hessianOfFlat_.empty())
    return {slope + innerProduct(hessianOfFlat_, plane), sumOf(hessianOfFlat_)};
  // A blur leaves a flat picture as it is.
  const double each =
      model_.quadratic.diagonal() + (model_.blur ? model_.quadratic.precision() : 0);
  addSums(each, plane, {&slope, 1});
  return {slope, each * static_cast<double>(plane.size())};
}

double LevelShift::drawGaussian(ConstBatch plane, std::size_t channel, RandomStream& random) const {
  const auto [slope, precision] = quadraticAt(plane, channel);
  const double draw = random.normals(1)[0];
  return precision > 0 ? -slope / precision + draw / std::sqrt(precision) : 0;
}

double LevelShift::drawBySlice(ConstBatch plane, std::size_t channel, RandomStream& random) const {
  const auto [slope, precision] = quadraticAt(plane, channel);
  if (precision <= 0) return 0;
  // The slice is the interval of shifts that raise F by less than an Exp(1) draw.
  const double mean = -slope / precision;
  const double radius = std::sqrt(mean * mean + 2 * random.exponentials(1)[0] / precision);
  const auto [least, most] = std::minmax_element(plane.data(), plane.data() + plane.size());
  const double low = std::max(mean - radius, double{model_.domain.lower()} - *least);
  const double high = std::min(mean + radius, double{model_.domain.upper()} - *most);
  return low + (high - low) * random.uniforms(1)[0];
}

double LevelShift::drawByMetropolis(ConstBatch plane, std::size_t channel,
                                    RandomStream& random) const {
  const auto [slope, curvature] = quadraticAt(plane, channel);
  const Buffer& gains = model_.gains;
  const double shift =
      2.4 * random.normals(1)[0] / std::sqrt(curvature + innerProduct(gains, gains));
  const Loss& loss = model_.nonQuadratic->loss();
  const std::size_t first = channel * gains.size();
  const double* y = &model_.nonQuadratic->scaledObserved()[first];
  Buffer predictions(gains.size());
  model_.nonQuadratic->op().apply(plane.data(), predictions.data());
  double cost = shift * (slope + curvature * shift / 2);
  for (std::size_t i = 0; i < gains.size(); ++i) {
    const double z = predictions[i] / model_.nonQuadratic->noise();
    cost += loss.value(z + gains[i] * shift, y[i]) - loss.value(z, y[i]);
  }
  return cost < random.exponentials(1)[0] ? shift : 0;
}

}  // namespace langevin::detail
