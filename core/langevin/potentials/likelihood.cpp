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

std::span<const Term> Likelihood::gradientTerms(ConstBatch x, Batch scratch) {
  const auto kept = [&](const auto& sum) {
    std::copy(sum.terms.begin(), sum.terms.end(), terms_.begin());
    return std::span<const Term>(terms_.data(), sum.terms.size());
  };
  const ConstBatch pull(pull_.data(), pull_.size(), 1);
  if (!blurTwice_) return kept(ownCurvature() * x - pull);
  blurTwice_->apply(x.data(), scratch.data());
  return kept(ownCurvature() * x + precision_ * scratch - pull);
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
