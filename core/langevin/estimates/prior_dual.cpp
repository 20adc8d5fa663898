#include "langevin/estimates/prior_dual.hpp"

#include <cmath>

namespace langevin::detail {

PriorDual::PriorDual(const ImagePotential& potential)
    : prior_(potential.prior()), totalVariation_(potential.totalVariation()) {
  if (totalVariation_) return;
  // Tangents at the noisy start would keep its noise, so all terms begin with one moderate rate.
  const FilterBank& bank = prior_.bank();
  rates_.assign(bank.terms(), static_cast<float>(prior_.equivalentWeight()));
  dual_.resize(bank.channels() * bank.responses());
}

void PriorDual::ascend(ConstBatch x, double step, Batch out) {
  if (totalVariation_) return totalVariation_->ascendDual(x, step, out);
  const FilterBank& bank = prior_.bank();
  bank.applyToChannels(x, responses_);
  assign(asBatch(dual_), asBatch(dual_) + step * asBatch(responses_));
  bank.findLengths(dual_, factors_);
  for (std::size_t i = 0; i < factors_.size(); ++i)
    factors_[i] = rates_[i] / std::max(std::max(factors_[i], rates_[i]), 1e-30F);
  bank.scale(factors_, dual_);
  std::fill_n(out.data(), out.size(), 0.0F);
  for (std::size_t channel = 0; channel < bank.channels(); ++channel)
    bank.addAdjoint(&dual_[channel * bank.responses()],
                    out.data() + channel * bank.shape().pixels());
}

double PriorDual::value(ConstBatch x) {
  return totalVariation_ ? totalVariation_->value(x) : innerProduct(rates_, prior_.lengthsAt(x));
}

double PriorDual::reweight(ConstBatch x) {
  if (totalVariation_) return 0;
  const Buffer& lengths = prior_.lengthsAt(x);
  double change = 0;
  for (std::size_t i = 0; i < rates_.size(); ++i) {
    const auto rate = static_cast<float>(prior_.slopeAt(lengths[i]));
    change += std::abs(rate - rates_[i]) * lengths[i];
    rates_[i] = rate;
  }
  return change;
}

}  // namespace langevin::detail
