#pragma once

#include <cmath>
#include <utility>
#include <vector>

#include "langevin/priors/prior.hpp"
#include "langevin/terms/prior_term.hpp"

namespace langevin::detail {

/// The prior of a regression: G(x) = Σⱼ α φ(weight · |θⱼ|/α), for θ = origin + x. It leaves out the
/// first coordinate, which is the intercept.
class CoefficientTerm : public PriorTerm {
 public:
  CoefficientTerm(const Prior& prior, double weight, std::vector<double> origin)
      : prior_(prior),
        weight_(weight),
        alpha_(prior.info.alphaFor(1)),
        origin_(std::move(origin)) {}

  void addSubgradient(ConstBatch x, std::span<const Term> sum, Batch out) override {
    assignTerms({out.data(), out.size()}, sum);
    for (std::size_t j = 1; j < x.size(); ++j) {
      const double theta = thetaAt(x, j);
      // On the kink, the subgradient of least norm is 0.
      if (theta == 0) continue;
      const double slope = weight_ * prior_.derivatives(weight_ / alpha_ * std::abs(theta)).slope;
      out.data()[j] += static_cast<float>(theta > 0 ? slope : -slope);
    }
  }

  void addChange(ConstBatch from, ConstBatch to, std::span<double> totals) override {
    const auto penalty = [&](ConstBatch x, std::size_t j) {
      return prior_.value(weight_ / alpha_ * std::abs(thetaAt(x, j)));
    };
    for (std::size_t j = 1; j < to.size(); ++j)
      totals[0] += alpha_ * (penalty(to, j) - penalty(from, j));
  }

 protected:
  [[nodiscard]] double weight() const { return weight_; }
  [[nodiscard]] double thetaAt(ConstBatch x, std::size_t j) const {
    return origin_[j] + x.data()[j];
  }

 private:
  const Prior& prior_;
  double weight_;
  double alpha_;
  std::vector<double> origin_;
};

}  // namespace langevin::detail
