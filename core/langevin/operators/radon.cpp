#include "langevin/operators/radon.hpp"

#include <cmath>
#include <numbers>

#include "langevin/simd/arithmetic.hpp"

namespace langevin::detail {
namespace {

Shape sinogramShape(const std::string& field, const RadonOperator& own) {
  const auto [width, height] = shapeOf(field + ".size", own.size);
  checkCount(field + ".angles.length", std::ssize(own.angles), 1, 16'384);
  checkValues(field + ".angles", own.angles);
  const double diagonal = std::hypot(static_cast<double>(width), static_cast<double>(height));
  const auto covering = static_cast<std::int64_t>(std::ceil(diagonal - 1e-9));
  return checkedShape(field + ": the result", own.detectors.value_or(covering),
                      std::ssize(own.angles));
}

/// Rounding hides the last bits, on which maths libraries differ, and makes right angles exact.
double roundedTo24Bits(double value) { return std::round(value * 0x1p24) * 0x1p-24; }

}  // namespace

Shape Radon::inputFor(const std::string& field, Shape output, const Settings& own) {
  const Shape sinogram = sinogramShape(field, own);
  if (sinogram.height != output.height) {
    refuse(
        field + ".angles",
        "one angle for each of the " + std::to_string(output.height) + " rows that were observed",
        std::to_string(sinogram.height) + " angles");
  }
  if (sinogram.width != output.width) {
    refuse(field + ".detectors", std::to_string(output.width) + ", the width of what was observed",
           std::to_string(sinogram.width) + (own.detectors ? "" : " by default"));
  }
  return shapeOf(field + ".size", own.size);
}

Radon::Radon(const std::string& field, Shape shape, const Settings& own)
    : LinearOperator(shapeOf(field + ".size", own.size), sinogramShape(field, own)) {
  checkSide(field + ".size", input(), shape, "the picture that it acts on");
  for (const double degrees : own.angles) {
    const double angle = degrees * std::numbers::pi / 180;
    directions_.push_back({roundedTo24Bits(std::cos(angle)), roundedTo24Bits(std::sin(angle))});
  }
}

template <class Use>
void Radon::forEachOnRay(std::size_t ray, Use use) const {
  const auto middleOf = [](std::size_t count) { return (static_cast<double>(count) - 1) / 2; };
  const auto [width, height] = input();
  const auto [cos, sin] = directions_[ray / output().width];
  // From the centre, the ray is the line right · cos − down · sin = offset.
  const double offset = static_cast<double>(ray % output().width) - middleOf(output().width);
  const bool crossesRows = std::abs(cos) >= std::abs(sin);
  const std::size_t lines = crossesRows ? height : width;
  const std::size_t length = crossesRows ? width : height;
  const std::size_t lineStride = crossesRows ? width : 1;
  const std::size_t stride = crossesRows ? 1 : width;
  const double steep = crossesRows ? cos : -sin;
  const double slope = (crossesRows ? sin : -cos) / steep;
  const double weight = 1 / std::abs(steep);
  // A place counts from the pixel before the line's first, so it is positive within reach.
  const double firstPlace = 1 + middleOf(length) + offset / steep - slope * middleOf(lines);
  for (std::size_t line = 0; line < lines; ++line) {
    const double place = firstPlace + slope * static_cast<double>(line);
    if (place <= 0 || place >= static_cast<double>(length + 1)) continue;
    const auto after = static_cast<std::uint32_t>(place);
    const double share = place - after;
    const std::size_t pixel = line * lineStride + after * stride;
    if (after > 0) use(pixel - stride, static_cast<float>(weight * (1 - share)));
    if (after < length) use(pixel, static_cast<float>(weight * share));
  }
}

void Radon::apply(const float* x, float* out) {
  for (std::size_t ray = 0; ray < output().pixels(); ++ray) {
    double sum = 0;
    forEachOnRay(ray, [&](std::size_t pixel, float weight) { sum += weight * x[pixel]; });
    out[ray] = static_cast<float>(sum);
  }
}

void Radon::adjoint(const float* v, float* out) {
  std::fill_n(out, input().pixels(), 0.0F);
  for (std::size_t ray = 0; ray < output().pixels(); ++ray)
    forEachOnRay(ray, [&](std::size_t pixel, float weight) { out[pixel] += weight * v[ray]; });
}

void Radon::boundSquares(const float* weights, float* out) {
  // By Cauchy and Schwarz, (Σ a x)² ≤ Σ a · Σ a x².
  Buffer totals(output().pixels());
  apply(Buffer(input().pixels(), 1).data(), totals.data());
  multiply(totals, weights, totals.data());
  adjoint(totals.data(), out);
}

void Radon::appendRow(std::size_t row, float factor, std::vector<Entry>& out) {
  forEachOnRay(row, [&](std::size_t pixel, float weight) {
    out.push_back({static_cast<std::uint32_t>(pixel), factor * weight});
  });
}

}  // namespace langevin::detail
