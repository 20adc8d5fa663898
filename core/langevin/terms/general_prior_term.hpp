#pragma once

#include <cmath>
#include <utility>

#include "langevin/priors/prior.hpp"
#include "langevin/terms/prior_term.hpp"

namespace langevin::detail {

/// G for any penalty φ, straight from its definition. The rows of K come in groups, and φ acts on
/// the Euclidean length of each group. `Rows` is Coefficients or Differences.
template <class Rows>
class GeneralPriorTerm : public PriorTerm {
 public:
  GeneralPriorTerm(const Prior& prior, double weight, Rows rows)
      : prior_(prior), weight_(weight), rows_(std::move(rows)) {}

  void addSubgradient(ConstBatch x, std::span<const Term> sum, Batch out) override {
    assignTerms({out.data(), out.size()}, sum);
    for (std::size_t group = 0; group < rows_.groups(); ++group) {
      const double length = lengthOf(x, group);
      // On the kink, the subgradient of least norm is 0.
      if (length == 0) continue;
      const double slope = weight_ * prior_.derivatives(weight_ * length).slope;
      for (std::size_t row = 0; row < rows_.groupSize(); ++row)
        rows_.addAdjoint(group, row, slope * (rows_.at(x, group, row) / length), out);
    }
  }

  void addChange(ConstBatch from, ConstBatch to, std::span<double> totals) override {
    for (std::size_t group = 0; group < rows_.groups(); ++group) {
      totals[0] += prior_.value(weight_ * lengthOf(to, group)) -
                   prior_.value(weight_ * lengthOf(from, group));
    }
  }

 protected:
  [[nodiscard]] double weight() const { return weight_; }
  [[nodiscard]] const Rows& rows() const { return rows_; }

 private:
  [[nodiscard]] double lengthOf(ConstBatch x, std::size_t group) const {
    double squares = 0;
    for (std::size_t row = 0; row < rows_.groupSize(); ++row) {
      const double value = rows_.at(x, group, row);
      squares += value * value;
    }
    return std::sqrt(squares);
  }

  const Prior& prior_;
  double weight_;
  Rows rows_;
};

}  // namespace langevin::detail
