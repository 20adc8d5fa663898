#include "support/own_potentials.hpp"

#include <cmath>

namespace langevin::test {
namespace {

using Eigen::ArrayXd;
using Eigen::VectorXd;

/// The estimated effect of coaching in each school, and its standard error (Rubin, 1981).
ArrayXd schoolEffects() { return ArrayXd{{28, 8, -3, 7, -1, 1, 18, 12}}; }
ArrayXd schoolErrors() { return ArrayXd{{15, 10, 16, 11, 9, 11, 10, 18}}; }

/// μ ~ N(0, 5²) and τ ~ Cauchy(0, 5), with the Jacobian of log τ, and the effects' likelihood.
double schoolsValue(const VectorXd& x, const ArrayXd& effects) {
  return x[0] * x[0] / 50 + std::log1p(std::exp(2 * x[1]) / 25) - x[1] +
         ((effects - schoolEffects()) / schoolErrors()).square().sum() / 2;
}

/// Its derivatives by μ, log τ and the effects.
VectorXd schoolsSlope(const VectorXd& x, const ArrayXd& effects) {
  const double variance = std::exp(2 * x[1]);
  VectorXd slope(10);
  slope << x[0] / 25, 2 * variance / (25 + variance) - 1,
      (effects - schoolEffects()) / schoolErrors().square();
  return slope;
}

double slopeOfAbs(double t) { return t > 0 ? 1 : t < 0 ? -1 : 0; }

/// `u` where t lies between the edges, and infinite elsewhere.
auto between(double low, double high, double (*u)(double)) {
  return [=](double t) { return t >= low && t <= high ? u(t) : HUGE_VAL; };
}

/// The mean and the log of the standard deviation of ten normal values.
OwnPotential unknownScale() {
  const auto squares = [](const VectorXd& x) { return 9 + 10 * (x[0] - 3) * (x[0] - 3); };
  return {"unknown scale",
          [=](const VectorXd& x) { return 10 * x[1] + squares(x) * std::exp(-2 * x[1]) / 2; },
          [=](const VectorXd& x) {
            const double precision = std::exp(-2 * x[1]);
            return VectorXd{{10 * (x[0] - 3) * precision, 10 - squares(x) * precision}};
          },
          VectorXd::Zero(2)};
}

}  // namespace

CustomRun runOn(const OwnPotential& potential, std::uint64_t seed, const Sampler& sampler,
                std::int64_t chains) {
  return {potential, sampler, potential.start, {chains, seed, 1000}};
}

OwnPotential independent(std::string name, const std::function<double(double)>& u,
                         const std::function<double(double)>& slope, double start,
                         Eigen::Index dimension) {
  return {std::move(name), [=](const VectorXd& x) { return x.unaryExpr(std::cref(u)).sum(); },
          [=](const VectorXd& x) -> VectorXd { return x.unaryExpr(std::cref(slope)); },
          VectorXd::Constant(dimension, start)};
}

OwnPotential normals(const VectorXd& means, const VectorXd& deviations) {
  return {
      "normals",
      [=](const VectorXd& x) { return (x - means).cwiseQuotient(deviations).squaredNorm() / 2; },
      [=](const VectorXd& x) -> VectorXd {
        return (x - means).cwiseQuotient(deviations.cwiseAbs2());
      },
      means};
}

OwnPotential standardNormal(Eigen::Index dimension) {
  return normals(VectorXd::Zero(dimension), VectorXd::Ones(dimension));
}

OwnPotential funnel() {
  const auto squares = [](const VectorXd& x) { return x.tail(9).squaredNorm() * std::exp(-x[0]); };
  return {"funnel",
          [=](const VectorXd& x) { return x[0] * x[0] / 18 + 4.5 * x[0] + squares(x) / 2; },
          [=](const VectorXd& x) {
            VectorXd slope = x * std::exp(-x[0]);
            slope[0] = x[0] / 9 + 4.5 - squares(x) / 2;
            return slope;
          },
          VectorXd::Zero(10)};
}

OwnPotential centredSchools() {
  const auto scores = [](const VectorXd& x) -> ArrayXd {
    return (x.tail(8).array() - x[0]) / std::exp(x[1]);
  };
  return {"centred schools",
          [=](const VectorXd& x) {
            return schoolsValue(x, x.tail(8)) + 8 * x[1] + scores(x).square().sum() / 2;
          },
          [=](const VectorXd& x) {
            VectorXd slope = schoolsSlope(x, x.tail(8));
            slope[0] -= scores(x).sum() / std::exp(x[1]);
            slope[1] += 8 - scores(x).square().sum();
            slope.tail(8).array() += scores(x) / std::exp(x[1]);
            return slope;
          },
          VectorXd::Zero(10)};
}

OwnPotential nonCentredSchools() {
  const auto effects = [](const VectorXd& x) -> ArrayXd {
    return x[0] + std::exp(x[1]) * x.tail(8).array();
  };
  return {
      "non-centred schools",
      [=](const VectorXd& x) { return schoolsValue(x, effects(x)) + x.tail(8).squaredNorm() / 2; },
      [=](const VectorXd& x) {
        VectorXd slope = schoolsSlope(x, effects(x));
        slope[0] += slope.tail(8).sum();
        slope[1] += std::exp(x[1]) * slope.tail(8).dot(x.tail(8));
        slope.tail(8) = std::exp(x[1]) * slope.tail(8) + x.tail(8);
        return slope;
      },
      VectorXd::Zero(10)};
}

std::vector<OwnPotential> unboundedPotentials() {
  return {
      standardNormal(1),
      standardNormal(30),
      normals(VectorXd{{0.03, 250'000}}, VectorXd{{0.002, 8000}}),
      unknownScale(),
      nonCentredSchools(),
      independent(
          "lasso", [](double t) { return (t - 1) * (t - 1) / 2 + 2 * std::abs(t); },
          [](double t) { return t - 1 + 2 * slopeOfAbs(t); }, 0, 5),
      independent(
          "Laplace", [](double t) { return std::abs(t); }, slopeOfAbs, 0, 3),
      independent(
          "quartic", [](double t) { return t * t * t * t; }, [](double t) { return 4 * t * t * t; },
          0, 2),
      independent(
          "log-gamma", [](double t) { return std::exp(t) - 2 * t; },
          [](double t) { return std::exp(t) - 2; }, 0, 3),
      independent(
          "Student", [](double t) { return 3 * std::log1p(t * t / 5); },
          [](double t) { return 6 * t / (5 + t * t); }, 0, 2),
  };
}

std::vector<OwnPotential> boundedPotentials() {
  const auto halfSquare = [](double t) { return t * t / 2; };
  const auto identity = [](double t) { return t; };
  return {
      independent("half-normal", between(0, HUGE_VAL, halfSquare), identity, 0, 2),
      independent(
          "finite wall", [](double t) { return t > 0 ? t * t / 2 : 1e30; }, identity, 1, 1),
      independent(
          "uniform", between(0, 1, [](double) { return 0.0; }), [](double) { return 0.0; }, 0.5, 2),
      independent(
          "NaN slope beyond the edge",
          between(0, HUGE_VAL, [](double t) { return t * std::sqrt(t); }),
          [](double t) { return 1.5 * std::sqrt(t); }, 1, 1),
      independent(
          "Gamma", between(0, HUGE_VAL, [](double t) { return t - std::log(t); }),
          [](double t) { return 1 - 1 / t; }, 1, 2),
      independent(
          "peaked Gamma", between(0, HUGE_VAL, [](double t) { return t - 20 * std::log(t); }),
          [](double t) { return 1 - 20 / t; }, 1, 1),
      independent(
          "Beta", between(0, 1, [](double t) { return -0.5 * std::log(t) - 4 * std::log(1 - t); }),
          [](double t) { return 4 / (1 - t) - 0.5 / t; }, 0.5, 1),
  };
}

}  // namespace langevin::test
