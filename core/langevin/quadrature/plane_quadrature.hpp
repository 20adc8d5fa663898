#pragma once

#include <stdexcept>
#include <utility>

#include "langevin/formulas/compiler.hpp"
#include "langevin/quadrature/line_quadrature.hpp"

namespace langevin::detail {

class NotADensity : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

/// Integrates exp(−U) as an iterated integral. Each inner integral adapts its own nodes, so funnels
/// and thin, bent ridges cost little more than a Gaussian.
///
/// A formula in one dimension has only the inner integral. Then x is the marginal for either axis,
/// on different nodes, and the other coordinate is 0.
class PlaneQuadrature {
 public:
  enum class Undefined { IsRefused, HasNoMass };

  /// `axis` is the coordinate that is integrated last. Throws NotADensity.
  PlaneQuadrature(const CompiledFormula& formula, std::size_t axis, double tolerance,
                  Undefined undefined = Undefined::IsRefused);

  [[nodiscard]] const LineQuadrature& marginal() const { return marginal_; }
  /// The law of the other coordinate, given that this one equals `at`.
  [[nodiscard]] LineLaw conditionalLaw(double at);
  /// A grid of points: these quantiles of the outer coordinate, and at each the same conditional
  /// quantiles of the inner one.
  [[nodiscard]] std::pair<std::vector<double>, std::vector<double>> quantiles(
      const std::vector<double>& shares);
  /// 256 points that are spread like the law: quantiles of x and, on the plane, of y given x.
  [[nodiscard]] std::vector<Point> typicalPoints();

 private:
  LineQuadrature line(double at, double tolerance);
  LineQuadrature integrateLines(double tolerance);
  void checkDensity() const;

  Program program_;
  bool isLine_;
  bool hasRegion_;
  std::size_t axis_;
  Undefined undefined_;
  /// The least value of U so far.
  double least_;
  /// Points times instructions, so far.
  double work_ = 0;
  LineQuadrature marginal_;
};

}  // namespace langevin::detail
