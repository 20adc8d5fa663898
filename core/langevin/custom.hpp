#pragma once

#include <Eigen/Core>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "langevin/potentials/pointwise.hpp"
#include "langevin/runs/registry.hpp"
#include "langevin/runs/starts_apart.hpp"
#include "langevin/sampler.hpp"
#include "langevin/vector_run.hpp"

namespace langevin {

struct CustomOptions {
  std::int64_t chains = 1;
  std::uint64_t seed = 1;
  /// Iterations left out of the draws, in which "auto" tunes itself. Without it, the draws leave
  /// out 1,000 and "auto" takes 300.
  std::optional<std::int64_t> burnIn{};
  /// Whether several chains start scattered around `start`, as R-hat needs. By default they do for
  /// "auto" and for a run that names its `burnIn`.
  std::optional<bool> apart{};
  /// Bounds for each coordinate, infinite where it has none. The potential is called only strictly
  /// between them. The chains move in free coordinates that map into the bounds, so a step counts
  /// in those, and the schemes that need a prox are refused.
  std::vector<double> lower{};
  std::vector<double> upper{};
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
/// "explicit" needs only the first, and "random-walk" only the second. A scheme whose members are
/// missing or have the wrong signature is refused, with their names. So is a start at which a
/// scheme finds value() to be NaN. If subgradient() contradicts value() near the start, a note
/// names the coordinate.
class CustomRun final : public VectorRun {
 public:
  template <class Potential>
  CustomRun(Potential potential, const Sampler& sampler, const Eigen::VectorXd& start,
            const CustomOptions& options = {})
      : CustomRun(std::move(potential), sampler, start, options,
                  {options.lower, options.upper, static_cast<std::size_t>(start.size())}) {}

  /// With the scheme "auto", which needs subgradient() and value().
  template <class Potential>
  CustomRun(Potential potential, const Eigen::VectorXd& start)
      : CustomRun(std::move(potential), {"auto"}, start) {}

  /// One column for each chain.
  [[nodiscard]] Eigen::MatrixXd positions() const {
    const detail::Chains& chains = engine().chains();
    Eigen::MatrixXd points = Eigen::MatrixXd::NullaryExpr(
        static_cast<Eigen::Index>(chains.dimension()), static_cast<Eigen::Index>(chains.count()),
        [&](Eigen::Index coordinate, Eigen::Index chain) -> double {
          return chains.at(static_cast<std::size_t>(chain), static_cast<std::size_t>(coordinate));
        });
    for (Eigen::Index chain = 0; chain < points.cols(); ++chain)
      toOwnUnits({points.col(chain).data(), chains.dimension()});
    return points;
  }

 private:
  template <class Potential>
  CustomRun(Potential potential, const Sampler& sampler, const Eigen::VectorXd& start,
            const CustomOptions& options, detail::ChangeOfVariables bounds)
      : VectorRun(engineFor(detail::Pointwise<Potential>(std::move(potential), bounds), sampler,
                            {start.data(), start.data() + start.size()}, options, bounds),
                  options.burnIn.value_or(1000)),
        bounds_(std::move(bounds)) {}

  void toOwnUnits(std::span<double> point) const override { bounds_.toBounded(point); }

  template <class Potential>
  static std::unique_ptr<detail::Engine> engineFor(Potential potential, const Sampler& sampler,
                                                   std::vector<double> point,
                                                   const CustomOptions& options,
                                                   const detail::ChangeOfVariables& bounds) {
    detail::checkValues("start", point);
    point = bounds.startAt(point);
    detail::Start start{detail::checkedStart(point), options.chains, options.seed, options.burnIn};
    if (options.apart.value_or(options.burnIn || sampler.scheme == "auto")) {
      start.apart = detail::startsApart(start, [&](detail::ConstBatch x, detail::Batch slope) {
        potential.slope(x, slope);
        return potential.allows(x);
      });
    }
    bounds.toBounded(point);
    potential.compareGradientWithValue(point);
    return detail::makeEngine(std::move(potential), sampler, start);
  }

  detail::ChangeOfVariables bounds_;
};

}  // namespace langevin
