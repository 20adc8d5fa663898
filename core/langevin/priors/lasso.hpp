#pragma once

#include <cmath>
#include <vector>

#include "langevin/priors/prior.hpp"

namespace langevin::detail {

/// G(x) = weight · Σ |xᵢ − kinkᵢ|, over all coordinates but the first, which is the intercept.
class LassoPrior final : public Prior {
 public:
  LassoPrior(double weight, std::vector<double> kinks)
      : weight_(weight), kinks_(std::move(kinks)) {}

  void addSubgradient(ConstBatch x, std::span<const Term> sum, Batch out) override {
    assignTerms({out.data(), out.size()}, sum);
    for (std::size_t i = 1; i < x.size(); ++i)
      out.data()[i] += static_cast<float>(weight_ * (int{gap(x, i) > 0} - int{gap(x, i) < 0}));
  }

  void addChange(ConstBatch from, ConstBatch to, std::span<double> totals) override {
    for (std::size_t i = 1; i < to.size(); ++i)
      totals[0] += weight_ * (std::abs(gap(to, i)) - std::abs(gap(from, i)));
  }

  void prox(ConstBatch x, double strength, Batch out) override {
    const double reach = strength * weight_;
    out.data()[0] = x.data()[0];
    for (std::size_t i = 1; i < x.size(); ++i)
      out.data()[i] = static_cast<float>(x.data()[i] - std::clamp(gap(x, i), -reach, reach));
  }

 private:
  [[nodiscard]] double gap(ConstBatch x, std::size_t i) const { return x.data()[i] - kinks_[i]; }

  double weight_;
  std::vector<double> kinks_;
};

}  // namespace langevin::detail
