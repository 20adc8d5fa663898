#pragma once

#include "langevin/image_model.hpp"
#include "langevin/priors/prior.hpp"
#include "langevin/priors/tv_prox.hpp"
#include "langevin/settings/setting.hpp"

namespace langevin::detail {

/// G(x) = weight · TV(x), by forward differences.
class TotalVariationPrior final : public Prior {
 public:
  static Fields<ImageModel> settings() {
    using Kind = Setting::Kind;
    return {field<&ImageModel::weight>(
                {.name = "weight", .label = "Weight", .kind = Kind::Number, .required = true}),
            field<&ImageModel::tv>({.name = "tv",
                                    .label = "TV",
                                    .kind = Kind::Word,
                                    .words = {"anisotropic", "isotropic"}})};
  }

  /// `magnitude` is about the largest value of a pixel.
  TotalVariationPrior(Shape shape, std::size_t channels, const ImageModel& model, double magnitude)
      : weight_(model.weight),
        grid_(shape, model.tv, channels),
        slopes_(grid_.stacked()),
        prox_(grid_.stacked(), magnitude) {}

  void addSubgradient(ConstBatch x, std::span<const Term> sum, Batch out) override {
    addTvSubgradient(grid_, x.data(), static_cast<float>(weight_), sum, slopes_, out.data());
  }

  double value(ConstBatch x) { return weight_ * sumOf(termsAt(x, after_)); }

  void addChange(ConstBatch from, ConstBatch to, std::span<double> totals) override {
    const Batch after = termsAt(to, after_);
    assign(after, after - termsAt(from, before_));
    addSums(weight_, after, totals);
  }

  void prox(ConstBatch x, double strength, Batch out) override {
    prox_.apply(grid_, x.data(), strength * weight_, out.data());
  }
  void forgetWarmStart() override { prox_.forget(); }

  /// See HasDual.
  void ascendDual(ConstBatch x, double strength, Batch out) {
    prox_.ascendOnce(grid_, x.data(), weight_, strength, out.data());
  }
  static constexpr double squaredNormOfK = 8;

  [[nodiscard]] double weight() const { return weight_; }
  void setWeight(double weight) { weight_ = weight; }
  [[nodiscard]] const TvGrid& grid() const { return grid_; }

 private:
  Batch termsAt(ConstBatch x, Scratch& scratch) const {
    const Batch terms = scratch.like({x.data(), grid_.shape.pixels(), 1});
    tvTerms(grid_, x.data(), terms.data());
    return terms;
  }

  double weight_;
  TvGrid grid_;
  EdgeField slopes_;
  TvProx prox_;
  Scratch after_;
  Scratch before_;
};

}  // namespace langevin::detail
