#include "langevin/potentials/likelihood.hpp"

#include <algorithm>
#include <cmath>

#include "langevin/simd/arithmetic.hpp"
#include "langevin/support/checks.hpp"

namespace langevin::detail {

void checkModel(const ImageModel& model) {
  checkBetween("model.noise", model.noise, 1e-9);
  checkBetween("model.weight", model.weight, 0);
  checkBetween("model.ridge", model.ridge, 0);
}

Likelihood::Likelihood(PictureView observed, const ImageModel& model)
    : width_(observed.shape.width),
      precision_(1 / (model.noise * model.noise)),
      ridge_(model.ridge),
      pull_(observed.pixels.begin(), observed.pixels.end()) {
  checkModel(model);
  for (const float value : pull_) magnitude_ = std::max<double>(magnitude_, std::abs(value));

  const ConstBatch y(observed.pixels.data(), pull_.size(), 1);
  const Batch pull(pull_.data(), pull_.size(), 1);
  if (model.blur) {
    const Taps taps = gaussianTaps(*model.blur);
    SeparableFilter(observed.shape, taps, model.blur->boundary).apply(y.data(), pull.data());
    if (taps.size() > 1)
      blurTwice_.emplace(observed.shape, appliedTwice(taps), model.blur->boundary);
  }
  assign(pull, precision_ * pull + 2 * ridge_ * y);
}

Traits Likelihood::traits() const {
  // A blur's eigenvalues reach 1, for a flat picture, and may come arbitrarily close to 0.
  Traits traits{
      .convexity = ownCurvature(), .lipschitz = precision_ + 2 * ridge_, .magnitude = magnitude_};
  if (traits.convexity == 0) {
    traits.warnings.emplace_back(
        "With a blur and no ridge the potential may not be strongly convex, as the theory "
        "assumes. The paper adds a ridge of 0.001.");
  }
  return traits;
}

void Likelihood::gradient(ConstBatch x, Batch out) {
  const ConstBatch pull(pull_.data(), pull_.size(), 1);
  if (blurTwice_) {
    blurTwice_->apply(x.data(), out.data());
    assign(out, 2 * ridge_ * x + precision_ * out - pull);
  } else {
    assign(out, (precision_ + 2 * ridge_) * x - pull);
  }
}

const float* Likelihood::pullOnRow(const float* x, std::size_t row, float* scratch) {
  const float* fixedPull = &pull_[row * width_];
  if (!blurTwice_) return fixedPull;
  blurTwice_->applyToRows(x, row, 1, scratch);
  const Batch out(scratch, width_, 1);
  assign(out, ConstBatch(fixedPull, width_, 1) - precision_ * out);
  return scratch;
}

}  // namespace langevin::detail
