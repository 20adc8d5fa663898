#include "langevin/potentials/image_potential.hpp"

#include "langevin/simd/arithmetic.hpp"

namespace langevin::detail {

ImagePotential::ImagePotential(PictureView observed, const ImageModel& model)
    : likelihood_(observed, model),
      weight_(model.weight),
      grid_(observed.shape, model.tv),
      slopes_(observed.shape),
      prox_(observed.shape, likelihood_.traits().magnitude) {}

void ImagePotential::subgradient(ConstBatch x, Batch out) {
  addTvSubgradient(grid_, x.data(), static_cast<float>(weight_), likelihood_.gradientTerms(x, out),
                   slopes_, out.data());
}

void ImagePotential::roughSubgradient(ConstBatch x, Batch out) {
  addTvSubgradient(grid_, x.data(), static_cast<float>(weight_), (0 * x).terms, slopes_,
                   out.data());
}

void ImagePotential::addChange(ConstBatch from, ConstBatch to, std::span<double> totals) {
  const Batch first = first_.like(from);
  const Batch second = second_.like(from);

  // F is quadratic, so its change is the move times its gradient at the midpoint.
  assign(first, 0.5 * from + 0.5 * to);
  likelihood_.gradient(first, second);
  assign(first, to - from);
  addInnerProducts(first, second, totals);

  tvTerms(grid_, to.data(), first.data());
  tvTerms(grid_, from.data(), second.data());
  assign(first, first - second);
  addSums(weight_, first, totals);
}

}  // namespace langevin::detail
