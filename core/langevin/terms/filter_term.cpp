#include "langevin/terms/filter_term.hpp"

#include <utility>

namespace langevin::detail {

std::vector<FilterGroup> filtersOf(const PriorInfo& prior, TotalVariation kind) {
  if (!prior.filters.empty()) return prior.filters;
  if (kind == TotalVariation::Isotropic) return {{differenceAcross(), differenceDown()}};
  return {{differenceAcross()}, {differenceDown()}};
}

FilterTerm::FilterTerm(const Prior& prior, double weight, FilterBank bank)
    : prior_(prior),
      weight_(weight),
      bank_(std::move(bank)),
      alpha_(prior.info.alphaFor(static_cast<double>(bank_.channels()) /
                                 static_cast<double>(bank_.groups().size()))) {}

const Buffer& FilterTerm::lengthsAt(ConstBatch x) {
  bank_.applyToChannels(x, responses_);
  bank_.findLengths(responses_, lengths_);
  return lengths_;
}

void FilterTerm::addSubgradient(ConstBatch x, std::span<const Term> sum, Batch out) {
  Buffer factors = lengthsAt(x);
  // On the kink, the subgradient of least norm is 0.
  for (float& value : factors) value = value > 0 ? static_cast<float>(slopeAt(value) / value) : 0;
  bank_.scale(factors, responses_);
  assignTerms({out.data(), out.size()}, sum);
  for (std::size_t channel = 0; channel < bank_.channels(); ++channel)
    bank_.addAdjoint(&responses_[channel * bank_.responses()],
                     out.data() + channel * bank_.shape().pixels());
}

void FilterTerm::addChange(ConstBatch from, ConstBatch to, std::span<double> totals) {
  const Buffer before = lengthsAt(from);
  const Buffer& after = lengthsAt(to);
  const double rate = weight_ / alpha_;
  for (std::size_t i = 0; i < after.size(); ++i)
    totals[0] += alpha_ * (prior_.value(rate * after[i]) - prior_.value(rate * before[i]));
}

double FilterTerm::slopeInLogWeight(ConstBatch x) {
  double total = 0;
  for (const float length : lengthsAt(x)) total += length * slopeAt(length);
  return total;
}

}  // namespace langevin::detail
