#pragma once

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
  TotalVariationPrior(Shape shape, const ImageModel& model, double magnitude)
      : weight_(model.weight), grid_(shape, model.tv), slopes_(shape), prox_(shape, magnitude) {}

  void addSubgradient(ConstBatch x, std::span<const Term> sum, Batch out) override {
    addTvSubgradient(grid_, x.data(), static_cast<float>(weight_), sum, slopes_, out.data());
  }

  void addChange(ConstBatch from, ConstBatch to, std::span<double> totals) override {
    const Batch after = after_.like(from);
    const Batch before = before_.like(from);
    tvTerms(grid_, to.data(), after.data());
    tvTerms(grid_, from.data(), before.data());
    assign(after, after - before);
    addSums(weight_, after, totals);
  }

  void prox(ConstBatch x, double strength, Batch out) override {
    prox_.apply(grid_, x.data(), strength * weight_, out.data());
  }
  void forgetWarmStart() override { prox_.forget(); }

  void ascendDual(ConstBatch x, double strength, Batch out) override {
    prox_.ascendOnce(grid_, x.data(), weight_, strength, out.data());
  }
  [[nodiscard]] double squaredNormOfK() const override { return 8; }

  [[nodiscard]] double weight() const { return weight_; }
  [[nodiscard]] const TvGrid& grid() const { return grid_; }

 private:
  double weight_;
  TvGrid grid_;
  EdgeField slopes_;
  TvProx prox_;
  Scratch after_;
  Scratch before_;
};

}  // namespace langevin::detail
