#pragma once

#include <limits>
#include <memory>

#include "langevin/potentials/concepts.hpp"
#include "langevin/terms/data_term.hpp"
#include "langevin/terms/domain.hpp"
#include "langevin/terms/prior_term.hpp"

namespace langevin::detail {

/// U(x) = F(x) + G(x) on a domain, for one chain. F is a data term and G a prior. Pictures and
/// regressions both build on it.
class CompositePotential {
 public:
  CompositePotential(DataTerm data, std::unique_ptr<PriorTerm> prior, Domain domain = {})
      : data_(std::move(data)), prior_(std::move(prior)), domain_(domain) {}

  /// They list the members below that this loss and this prior cannot provide.
  [[nodiscard]] Traits traits() const;

  void subgradient(ConstBatch x, Batch out) {
    prior_->addSubgradient(x, data_.subgradientTerms(x, out), out);
  }
  void smoothGradient(ConstBatch x, Batch out) {
    assignTerms({out.data(), out.size()}, data_.subgradientTerms(x, out));
  }
  void roughSubgradient(ConstBatch x, Batch out) { prior_->addSubgradient(x, (0 * x).terms, out); }
  /// The prior's prox and then the projection. That is the prox of their sum for the lasso and for
  /// anisotropic TV in grey, and otherwise approaches it as the strength falls.
  void prox(ConstBatch x, double strength, Batch out) {
    prior_->proximable()->prox(x, strength, out);
    domain_.project(out);
  }
  void forgetWarmStart() { prior_->proximable()->forgetWarmStart(); }
  void addChange(ConstBatch from, ConstBatch to, std::span<double> totals) {
    data_.addChange(from, to, totals);
    prior_->addChange(from, to, totals);
    if (!domain_.containsAll(to)) totals[0] = std::numeric_limits<double>::infinity();
  }

  [[nodiscard]] const DataTerm& data() const { return data_; }
  [[nodiscard]] const Domain& domain() const { return domain_; }
  /// Null under any other prior.
  [[nodiscard]] TotalVariationTerm* totalVariation() const { return prior_->totalVariation(); }

 protected:
  [[nodiscard]] PriorTerm& priorTerm() const { return *prior_; }

 private:
  DataTerm data_;
  std::unique_ptr<PriorTerm> prior_;
  Domain domain_;
};

}  // namespace langevin::detail
