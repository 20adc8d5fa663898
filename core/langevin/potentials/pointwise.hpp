#pragma once

#include <Eigen/Core>
#include <concepts>
#include <string>
#include <string_view>
#include <utility>

#include "langevin/potentials/concepts.hpp"
#include "langevin/simd/arithmetic.hpp"
#include "langevin/support/checks.hpp"

namespace langevin::detail {

template <class P>
concept PointwiseSubgradient = requires(P& potential, const Eigen::VectorXd& x) {
  { potential.subgradient(x) } -> std::convertible_to<Eigen::VectorXd>;
};

template <class P>
concept PointwiseGradient = requires(P& potential, const Eigen::VectorXd& x) {
  { potential.smoothGradient(x) } -> std::convertible_to<Eigen::VectorXd>;
};

template <class P>
concept PointwiseProx = PointwiseGradient<P> &&
    requires(P& potential, const Eigen::VectorXd& x, double strength) {
  { potential.prox(x, strength) } -> std::convertible_to<Eigen::VectorXd>;
};

template <class P>
concept PointwiseValue = requires(P& potential, const Eigen::VectorXd& x) {
  { potential.value(x) } -> std::convertible_to<double>;
};

template <class P>
concept PointwisePotential = PointwiseSubgradient<P> || PointwiseProx<P>;

/// Lets a potential that takes one Eigen vector at a time serve whole batches.
template <PointwisePotential P>
class Pointwise {
 public:
  explicit Pointwise(P potential) : potential_(std::move(potential)) {
    if constexpr (requires { potential_.convexity(); }) {
      traits_.convexity = checkBetween("convexity()", potential_.convexity(), 0);
    }
    if constexpr (requires { potential_.lipschitz(); }) {
      traits_.lipschitz = checkBetween("lipschitz()", potential_.lipschitz(), 0);
    }
  }

  [[nodiscard]] Traits traits() const { return traits_; }

  void subgradient(ConstBatch x, Batch out) requires PointwiseSubgradient<P> {
    mapChains("subgradient()", x, out, [&] { result_ = potential_.subgradient(point_); });
  }

  void smoothGradient(ConstBatch x, Batch out) requires PointwiseGradient<P> {
    mapChains("smoothGradient()", x, out, [&] { result_ = potential_.smoothGradient(point_); });
  }

  void roughSubgradient(ConstBatch x,
                        Batch out) requires PointwiseSubgradient<P> && PointwiseGradient<P> {
    const Batch gradient = gradient_.like(x);
    subgradient(x, out);
    smoothGradient(x, gradient);
    assign(out, out - gradient);
  }

  void prox(ConstBatch x, double strength, Batch out) requires PointwiseProx<P> {
    mapChains("prox()", x, out, [&] { result_ = potential_.prox(point_, strength); });
  }

  void addChange(ConstBatch from, ConstBatch to,
                 std::span<double> totals) requires PointwiseValue<P> {
    for (std::size_t chain = 0; chain < from.chains(); ++chain) {
      loadPoint(to, chain);
      const double after = potential_.value(point_);
      loadPoint(from, chain);
      totals[chain] += after - potential_.value(point_);
    }
  }

 private:
  void loadPoint(ConstBatch x, std::size_t chain) {
    point_.resize(static_cast<Eigen::Index>(x.dimension()));
    for (std::size_t i = 0; i < x.dimension(); ++i) point_.data()[i] = x.coordinate(i)[chain];
  }

  /// `compute` reads `point_` and sets `result_`.
  template <class Compute>
  void mapChains(std::string_view member, ConstBatch x, Batch out, Compute compute) {
    for (std::size_t chain = 0; chain < x.chains(); ++chain) {
      loadPoint(x, chain);
      compute();
      if (result_.size() != point_.size()) {
        refuse("The result of " + std::string(member),
               "as long as start, " + std::to_string(point_.size()),
               std::to_string(result_.size()));
      }
      for (std::size_t i = 0; i < x.dimension(); ++i) {
        out.coordinate(i)[chain] = static_cast<float>(result_.data()[i]);
      }
    }
  }

  P potential_;
  Traits traits_;
  Scratch gradient_;
  Eigen::VectorXd point_;
  Eigen::VectorXd result_;
};

}  // namespace langevin::detail
