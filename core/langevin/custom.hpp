#pragma once

#include <Eigen/Core>
#include <cstdint>
#include <utility>

#include "langevin/potentials/pointwise.hpp"
#include "langevin/run.hpp"
#include "langevin/sampler.hpp"
#include "langevin/samplers/registry.hpp"

namespace langevin {

struct CustomOptions {
  std::int64_t chains = 1;
  std::uint64_t seed = 1;
};

/// Independent chains on a potential U = F + G of your own, in as many dimensions as `start` has.
///
/// The potential is any object with some of these members; x is a `const Eigen::VectorXd&`.
///
///     VectorXd subgradient(x)            of U
///     double   value(x)                  U
///     VectorXd smoothGradient(x)         ∇F
///     VectorXd prox(x, double strength)  of strength · G
///     double   lipschitz()               L of ∇F, for warnings and defaults; "prox-sub" needs it
///     double   convexity()               m of F, for warnings
///
/// "explicit" needs only the first. A scheme whose members are missing or have the wrong
/// signature is refused, with their names. So is a start at which a scheme finds value() to be NaN.
class CustomRun final : public Run {
 public:
  template <class Potential>
  CustomRun(Potential potential, const Sampler& sampler, const Eigen::VectorXd& start,
            const CustomOptions& options = {})
      : Run(detail::makeEngine(
            detail::Pointwise<Potential>(std::move(potential)), sampler,
            {detail::checkedStart({start.data(), static_cast<std::size_t>(start.size())}),
             options.chains, options.seed})) {}

  /// With the scheme "auto", which needs subgradient() and value().
  template <class Potential>
  CustomRun(Potential potential, const Eigen::VectorXd& start)
      : CustomRun(std::move(potential), {"auto"}, start) {}

  /// One column for each chain.
  [[nodiscard]] Eigen::MatrixXd positions() const {
    const detail::Chains& chains = engine().chains();
    return Eigen::MatrixXd::NullaryExpr(
        static_cast<Eigen::Index>(chains.dimension()), static_cast<Eigen::Index>(chains.count()),
        [&](Eigen::Index coordinate, Eigen::Index chain) -> double {
          return chains.at(static_cast<std::size_t>(chain), static_cast<std::size_t>(coordinate));
        });
  }
};

}  // namespace langevin
