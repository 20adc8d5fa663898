#pragma once

#include <optional>
#include <span>
#include <vector>

namespace langevin::detail {

/// Maps all of space, in which the chains move, into the bounds of a user's potential. A coordinate
/// u becomes x = lower + g(u), or upper − g(u), or with both bounds a logistic curve between them.
/// The chains then sample exp(−U(x)) · |dx/du|. Without bounds, x is u.
///
/// g(u) = exp(u − e⁻ᵘ) is the double exponential map of Takahasi and Mori (1974). The plain eᵘ
/// stretches a density that is positive at its bound into a long tail, which mixes half as fast.
class ChangeOfVariables {
 public:
  ChangeOfVariables() = default;
  /// Each of the bounds is empty, or has an entry for each of the coordinates.
  ChangeOfVariables(std::vector<double> lower, std::vector<double> upper, std::size_t dimension);

  [[nodiscard]] bool isIdentity() const { return lower_.empty(); }
  /// Whether x lies strictly within the bounds.
  [[nodiscard]] bool contains(std::span<const double> x) const;
  /// A coordinate of x that can hardly be told from one of its bounds, if there is one.
  [[nodiscard]] std::optional<std::size_t> coordinateAtBound(std::span<const double> x) const;
  /// The u of a start. One that lies on a bound is moved inside, and one beyond it is refused.
  [[nodiscard]] std::vector<double> startAt(std::span<const double> x) const;

  /// Turns u into x, which lies strictly within the bounds.
  void toBounded(std::span<double> point) const;
  /// log |dx/du|
  [[nodiscard]] double logJacobian(std::span<const double> u) const;
  /// Turns the gradient of U in x into that of U − log |dx/du| in u.
  void toFreeGradient(std::span<const double> u, std::span<double> gradient) const;

 private:
  struct Mapped {
    double x = 0;
    /// dx/du, the log of its size up to a constant, and the slope of that log in u.
    double slope = 1;
    double logSlope = 0;
    double bend = 0;
  };
  [[nodiscard]] Mapped mapped(std::size_t i, double u) const;

  std::vector<double> lower_;
  std::vector<double> upper_;
};

}  // namespace langevin::detail
