#pragma once

#include "langevin/terms/filter_term.hpp"
#include "langevin/total_variation/tv_prox.hpp"

namespace langevin::detail {

/// G(x) = weight · TV(x): the Laplace prior on a picture's differences, in SIMD kernels.
class TotalVariationTerm final : public FilterTerm, ProxOfPrior {
 public:
  /// `magnitude` is about the largest value of a pixel.
  TotalVariationTerm(const Prior& prior, TvGrid grid, double weight, double magnitude)
      : FilterTerm(prior, weight, {grid.shape, grid.channels, filtersOf(prior.info, grid.kind)}),
        grid_(std::move(grid)),
        slopes_(grid_.stacked()),
        prox_(grid_.stacked(), magnitude) {}

  ProxOfPrior* proximable() override { return this; }
  TotalVariationTerm* totalVariation() override { return this; }

  void addSubgradient(ConstBatch x, std::span<const Term> sum, Batch out) override {
    addTvSubgradient(grid_, x.data(), static_cast<float>(weight()), sum, slopes_, out.data());
  }

  double value(ConstBatch x) { return weight() * sumOf(termsAt(x, after_)); }
  double slopeInLogWeight(ConstBatch x) override { return value(x); }

  void addChange(ConstBatch from, ConstBatch to, std::span<double> totals) override {
    const Batch after = termsAt(to, after_);
    assign(after, after - termsAt(from, before_));
    addSums(weight(), after, totals);
  }

  void prox(ConstBatch x, double strength, Batch out) override {
    prox_.apply(grid_, x.data(), strength * weight(), out.data());
  }
  void forgetWarmStart() override { prox_.forget(); }

  /// One ascent step on the dual variable p, which it keeps, and then out = Kᵀp.
  void ascendDual(ConstBatch x, double strength, Batch out) {
    prox_.ascendOnce(grid_, x.data(), weight(), strength, out.data());
  }
  static constexpr double squaredNormOfK = 8;

  [[nodiscard]] const TvGrid& grid() const { return grid_; }

 private:
  Batch termsAt(ConstBatch x, Scratch& scratch) const {
    const Batch terms = scratch.like({x.data(), grid_.shape.pixels(), 1});
    tvTerms(grid_, x.data(), terms.data());
    return terms;
  }

  TvGrid grid_;
  EdgeField slopes_;
  TvProx prox_;
  Scratch after_;
  Scratch before_;
};

}  // namespace langevin::detail
