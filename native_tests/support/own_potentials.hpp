#pragma once

#include <Eigen/Core>
#include <functional>
#include <string>
#include <vector>

#include "langevin/custom.hpp"

// Potentials as users write them. They share one type, so CustomRun is compiled for them once, in
// a file that holds no test macros and can therefore afford every sanitizer.
namespace langevin::test {

struct OwnPotential {
  std::string name;
  std::function<double(const Eigen::VectorXd&)> value;
  std::function<Eigen::VectorXd(const Eigen::VectorXd&)> subgradient;
  Eigen::VectorXd start;
};

/// With the defaults of the npm package: 4 chains, and a burn-in of 1,000.
CustomRun runOn(const OwnPotential& potential, std::uint64_t seed = 1,
                const Sampler& sampler = {"auto"}, std::int64_t chains = 4);

/// Σ u(xᵢ), from a start that is the same in each coordinate.
OwnPotential independent(std::string name, const std::function<double(double)>& u,
                         const std::function<double(double)>& slope, double start,
                         Eigen::Index dimension);
/// Independent normals, which start at their means.
OwnPotential normals(const Eigen::VectorXd& means, const Eigen::VectorXd& deviations);
OwnPotential standardNormal(Eigen::Index dimension);
/// Neal's: v ~ N(0, 3²) comes first, and given v the other nine are N(0, eᵛ).
OwnPotential funnel();
/// Rubin's eight schools in μ, log τ and the schools' effects, with the priors of posteriordb.
OwnPotential centredSchools();
OwnPotential nonCentredSchools();

/// Healthy targets: smooth or with kinks, and with light or heavy tails.
std::vector<OwnPotential> unboundedPotentials();
/// Healthy targets with hard edges.
std::vector<OwnPotential> boundedPotentials();

}  // namespace langevin::test
