#pragma once

#include <Eigen/Core>
#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "langevin/notes/gradient_check.hpp"
#include "langevin/potentials/change_of_variables.hpp"
#include "langevin/potentials/concepts.hpp"
#include "langevin/potentials/fault.hpp"
#include "langevin/potentials/pointwise_faults.hpp"
#include "langevin/potentials/pointwise_members.hpp"
#include "langevin/simd/arithmetic.hpp"
#include "langevin/support/checks.hpp"

namespace langevin::detail {

/// Lets a potential that takes one Eigen vector at a time serve whole batches. Under bounds, the
/// chains move in the free coordinates of a ChangeOfVariables.
template <class P>
class Pointwise {
  static_assert(PointwisePotential<P>,
                "A potential needs a public VectorXd subgradient(const VectorXd& x), or both "
                "VectorXd smoothGradient(const VectorXd& x) and VectorXd prox(const VectorXd& x, "
                "double strength), or double value(const VectorXd& x). If it has these names, "
                "check their signatures.");

 public:
  explicit Pointwise(P potential, ChangeOfVariables bounds = {})
      : potential_(std::move(potential)), bounds_(std::move(bounds)) {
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
    if (bounds_.isIdentity()) return;
    traits_.adviceOnRounding =
        "If that coordinate has a bound far from its values, make the bound infinite instead: the "
        "chains move in the log of the distance to it.";
    // None of these carries over to the free coordinates.
    traits_.convexity = traits_.lipschitz = 0;
    for (const Need need : {Need::SmoothGradient, Need::Prox})
      traits_.unmetNeeds.push_back(
          {need, "With lower or upper, only value() and subgradient() are used."});
  }

  [[nodiscard]] Traits traits() const { return traits_; }

  void checkStart(std::span<const float> start) requires PointwiseValue<P> {
    loadPoint(asBatch(start), 0);
    const double value = potential_.value(point_);
    if (holdsNaN({&value, 1}))
      refuse("start", "a point where value() is not NaN",
             showPoint(std::vector<float>(point_.begin(), point_.end())));
  }

  /// Adds a note to the traits if subgradient() contradicts value() near the start.
  void compareGradientWithValue(std::span<const double> start) {
    if constexpr (PointwiseValue<P> && PointwiseSubgradient<P>) {
      if (!hasValue() || traits_.lacks(Need::Subgradient)) return;
      const auto value = [&](std::span<const double> x) -> double {
        if (!bounds_.contains(x)) return HUGE_VAL;
        loadPoint(x);
        return potential_.value(point_);
      };
      const auto gradient = [&](std::span<const double> x) {
        if (!bounds_.contains(x)) return std::vector<double>();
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

  /// A note from the first time that a chain is seen to have sunk onto a bound.
  std::optional<Note> noteOnSample(ConstBatch x) {
    for (std::size_t chain = 0; !bounds_.isIdentity() && !sunk_ && chain < x.chains(); ++chain) {
      loadPoint(x, chain);
      sunk_ = bounds_.coordinateAtBound({point_.data(), x.dimension()});
    }
    if (!sunk_) return std::nullopt;
    return Note{NoteKind::Theory,
                "Coordinate " + std::to_string(*sunk_) +
                    " has sunk onto its bound. exp(−U) may have infinite mass there, as under the "
                    "prior 1/σ on a scale, and then the draws mean nothing."};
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
      if (bounds_.isIdentity()) return smoothGradient(x, out);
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
    if (bounds_.isIdentity()) return;
    free_.assign(point_.data(), point_.data() + point_.size());
    bounds_.toBounded({point_.data(), x.dimension()});
  }

  double valueAt(ConstBatch x, std::size_t chain) {
    loadPoint(x, chain);
    const double value = potential_.value(point_);
    if (holdsNaN({&value, 1})) noteFault("value()", {&value, 1});
    return value - bounds_.logJacobian(free_);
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
      // Under bounds, the only member that comes here is subgradient().
      bounds_.toFreeGradient(free_, {result_.data(), x.dimension()});
      for (std::size_t i = 0; i < x.dimension(); ++i) {
        out.coordinate(i)[chain] = static_cast<float>(result_.data()[i]);
      }
    }
  }

  P potential_;
  ChangeOfVariables bounds_;
  std::optional<std::size_t> sunk_;
  Traits traits_;
  std::optional<Fault> fault_;
  Scratch gradient_;
  /// Under bounds, the free coordinates of `point_`.
  std::vector<double> free_;
  Eigen::VectorXd point_;
  Eigen::VectorXd result_;
};

}  // namespace langevin::detail
