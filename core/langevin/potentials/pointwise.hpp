#pragma once

#include <Eigen/Core>
#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "langevin/notes/gradient_check.hpp"
#include "langevin/potentials/concepts.hpp"
#include "langevin/potentials/fault.hpp"
#include "langevin/potentials/pointwise_faults.hpp"
#include "langevin/potentials/pointwise_members.hpp"
#include "langevin/simd/arithmetic.hpp"
#include "langevin/support/checks.hpp"

namespace langevin::detail {

/// Lets a potential that takes one Eigen vector at a time serve whole batches.
template <class P>
class Pointwise {
  static_assert(PointwisePotential<P>,
                "A potential needs a public VectorXd subgradient(const VectorXd& x), or both "
                "VectorXd smoothGradient(const VectorXd& x) and VectorXd prox(const VectorXd& x, "
                "double strength), or double value(const VectorXd& x). If it has these names, "
                "check their signatures.");

 public:
  explicit Pointwise(P potential) : potential_(std::move(potential)) {
    if constexpr (PointwiseConvexity<P>) {
      traits_.convexity = checkBetween("convexity()", potential_.convexity(), 0);
    }
    if constexpr (PointwiseLipschitz<P>) {
      traits_.lipschitz = checkBetween("lipschitz()", potential_.lipschitz(), 0);
    }
    traits_.countsDivergences = true;
    traits_.checksDrift = true;
    traits_.misdeclared = misdeclaredMembers<P>();
    if constexpr (requires { traits_.unmetNeeds = potential_.unmetNeeds(); })
      traits_.unmetNeeds = potential_.unmetNeeds();
  }

  [[nodiscard]] Traits traits() const { return traits_; }

  void checkStart(std::span<const float> start) requires PointwiseValue<P> {
    loadPoint(asBatch(start), 0);
    const double value = potential_.value(point_);
    if (holdsNaN({&value, 1}))
      refuse("start", "a point where value() is not NaN", showPoint(start));
  }

  /// Adds a note to the traits if subgradient() contradicts value() near the start.
  void compareGradientWithValue(std::span<const double> start) {
    if constexpr (PointwiseValue<P> && PointwiseSubgradient<P>) {
      if (!hasValue() || traits_.lacks(Need::Subgradient)) return;
      const auto value = [&](std::span<const double> x) -> double {
        loadPoint(x);
        return potential_.value(point_);
      };
      const auto gradient = [&](std::span<const double> x) {
        loadPoint(x);
        result_ = potential_.subgradient(point_);
        return std::vector<double>(result_.data(), result_.data() + result_.size());
      };
      const std::optional<Note> note = checkGradient({value, gradient}, start);
      if (!note) return;
      traits_.notes.push_back(*note);
      traits_.causeOfDivergence = note->message;
    }
  }

  /// The first result that was not finite, if there has been one.
  [[nodiscard]] const std::optional<Fault>& fault() const { return fault_; }
  void forgetFault() { fault_.reset(); }
  /// Evaluates the slope at these points and, if asked, the value, and returns the first fault.
  std::optional<Fault> faultAt(ConstBatch x, bool withValue) {
    forgetFault();
    slope(x, gradient_.like(x));
    if constexpr (PointwiseValue<P>) {
      for (std::size_t chain = 0; withValue && chain < x.chains(); ++chain) valueAt(x, chain);
    }
    return fault_;
  }

  /// A subgradient of U or, if the potential has none, the gradient of F, or else 0.
  void slope(ConstBatch x, Batch out) {
    if constexpr (PointwiseSubgradient<P>) {
      if (!traits_.lacks(Need::Subgradient)) return subgradient(x, out);
    } else if constexpr (PointwiseGradient<P>) {
      return smoothGradient(x, out);
    }
    std::fill_n(out.data(), out.size(), 0.0F);
  }

  /// Whether U is finite at a point, as far as is known.
  bool allows(ConstBatch x) {
    if constexpr (PointwiseValue<P>) {
      if (hasValue()) return isFinite(std::array{valueAt(x, 0)});
    }
    return true;
  }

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
      const double after = valueAt(to, chain);
      totals[chain] += after - valueAt(from, chain);
    }
  }

 private:
  /// The adapter for JavaScript always has value(), even if the script does not.
  [[nodiscard]] bool hasValue() const { return !traits_.lacks(Need::Value); }

  /// Whether U is +∞ at `point_`, where it does not matter what the other members return.
  bool isBeyondEdge() {
    if constexpr (PointwiseValue<P>) return hasValue() && isPlusInfinity(potential_.value(point_));
    return false;
  }

  void loadPoint(std::span<const double> x) {
    point_ = Eigen::VectorXd::Map(x.data(), std::ssize(x));
  }

  void loadPoint(ConstBatch x, std::size_t chain) {
    point_.resize(static_cast<Eigen::Index>(x.dimension()));
    for (std::size_t i = 0; i < x.dimension(); ++i) point_.data()[i] = x.coordinate(i)[chain];
  }

  double valueAt(ConstBatch x, std::size_t chain) {
    loadPoint(x, chain);
    const double value = potential_.value(point_);
    if (holdsNaN({&value, 1})) noteFault("value()", {&value, 1});
    return value;
  }

  void noteFault(std::string_view member, std::span<const double> result) {
    const std::span<const double> point(point_.data(), static_cast<std::size_t>(point_.size()));
    if (!fault_ && isFinite(point))
      fault_ = {describeFault(member, point, result), holdsNaN(result) && !isBeyondEdge()};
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
      const std::span<const double> result(result_.data(), x.dimension());
      if (!isFinite(result)) noteFault(member, result);
      for (std::size_t i = 0; i < x.dimension(); ++i) {
        out.coordinate(i)[chain] = static_cast<float>(result_.data()[i]);
      }
    }
  }

  P potential_;
  Traits traits_;
  std::optional<Fault> fault_;
  Scratch gradient_;
  Eigen::VectorXd point_;
  Eigen::VectorXd result_;
};

}  // namespace langevin::detail
