#pragma once

#include <array>
#include <map>
#include <string>
#include <utility>

namespace langevin {

using Point = std::array<double, 2>;

enum class Penalty {
  Mixed,  ///< t for t ≥ 0, and ⅔|t|^(3/2) below
  L1,     ///< |t|
};

enum class Operator {
  Identity,    ///< Kx = x
  Difference,  ///< Kx = x₂ − x₁
};

/// U(x) = ½‖x − center‖² + weight · Σᵢ penalty((Kx)ᵢ). The defaults are the paper's first target.
struct SplitTarget {
  Point center{0, 1};
  Penalty penalty = Penalty::Mixed;
  double weight = 5;
  Operator op = Operator::Identity;
};

/// Values by name. A name is a letter, followed by any letters, digits and underscores.
using Parameters = std::map<std::string, double>;

/// U(x, y) as people write it, in UTF-8: `Formula("|x| + |y| + (x^2 + y^2)/2")`.
struct Formula {
  explicit Formula(std::string typed) : text(std::move(typed)) {}

  std::string text;
  /// Names that `text`, `within` and a typed rule may use.
  Parameters parameters{};
  /// Inequalities joined by "and", such as "x > 0 and x + y < 1". U is infinite outside.
  std::string within{};
  /// With 1, the formula is in x alone, and y stays 0.
  int dimensions = 2;
};

struct Evaluation {
  double value = 0;
  Point subgradient{};
};

/// U at a point. On a kink the penalty contributes its subgradient of least norm, which is 0.
Evaluation evaluate(const SplitTarget& target, const Point& at);
/// Outside its region the value is infinite, and the subgradient is 0. Throws std::invalid_argument
/// where the formula is undefined.
Evaluation evaluate(const Formula& target, const Point& at);

struct Moments {
  Point mean{};
  std::array<Point, 2> covariance{};
};

}  // namespace langevin
