#pragma once

#include "langevin/image_enums.hpp"
#include "langevin/priors/prior.hpp"
#include "langevin/terms/filter_bank.hpp"
#include "langevin/terms/prior_term.hpp"

namespace langevin::detail {

/// The filters of a prior on a picture: its own, or else the differences of total variation.
std::vector<FilterGroup> filtersOf(const PriorInfo& prior, TotalVariation kind);

/// The prior of a picture: G(x) = Σ α φ(weight · t/α), over the terms t of a filter bank.
class FilterTerm : public PriorTerm {
 public:
  FilterTerm(const Prior& prior, double weight, FilterBank bank);

  void addSubgradient(ConstBatch x, std::span<const Term> sum, Batch out) override;
  void addChange(ConstBatch from, ConstBatch to, std::span<double> totals) override;

  /// The derivative of G(x) in log weight. At the likeliest weight, its mean is the number of
  /// unknowns less the number of channels.
  virtual double slopeInLogWeight(ConstBatch x);

  /// The size of each term at x. It is valid until the next call of a member.
  const Buffer& lengthsAt(ConstBatch x);
  /// The derivative of one term in its size.
  [[nodiscard]] double slopeAt(double length) const {
    return weight_ * prior_.derivatives(weight_ / alpha_ * length).slope;
  }

  [[nodiscard]] const PriorInfo& info() const { return prior_.info; }
  /// Whether φ is a mixture of Laplace laws, or one itself. The fast samplers know only those.
  [[nodiscard]] bool isLaplaceMixture() const { return info().isLaplace || info().logTail; }
  [[nodiscard]] const FilterBank& bank() const { return bank_; }
  [[nodiscard]] double alpha() const { return alpha_; }
  [[nodiscard]] double weight() const { return weight_; }
  /// About how much log weight must change for `slopeInLogWeight` to change by as large a share. A
  /// log penalty levels off, so it responds less than the Laplace prior does.
  [[nodiscard]] double leverage() const {
    return info().logTail ? *info().logTail / (*info().logTail - 1) : 1;
  }
  /// Roughly the weight of the total variation that would smooth a photo as much.
  [[nodiscard]] double equivalentWeight() const { return weight_ / (leverage() * leverage()); }
  void setWeight(double weight) { weight_ = weight; }

 private:
  const Prior& prior_;
  double weight_;
  FilterBank bank_;
  double alpha_;
  Buffer responses_;
  Buffer lengths_;
};

}  // namespace langevin::detail
