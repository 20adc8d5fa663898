#include "langevin/references/stationary_law.hpp"

#include "langevin/plane.hpp"
#include "langevin/references/gaussian_chain.hpp"
#include "langevin/runs/registry.hpp"

namespace langevin::detail {
namespace {

constexpr double smallestStep = 1e-5;

/// Each scheme as Z' = mean(Z) + √(2τ) W. The implicit chain is followed before its prox, where
/// it has a density.
GaussianChain chainOf(const Axis& axis, const Sampler& sampler) {
  const double tau = *sampler.step;
  const auto smoothStep = [=](double t) { return t - tau * (t - axis.center); };
  const auto bendsOfProx = [&](double strength) {
    const double threshold = strength * axis.weight * axis.scale;
    return std::vector{-threshold, threshold};
  };
  const auto same = [](double t) { return t; };
  const double spread = spreadOf(tau);

  if (sampler.scheme == "explicit") {
    return {[=](double t) { return t - tau * axis.slope(t); }, spread, {}, same};
  }
  if (sampler.scheme == "implicit") {
    const auto prox = [=](double t) { return axis.prox(tau, t); };
    return {[=](double t) { return smoothStep(prox(t)); }, spread, bendsOfProx(tau), prox};
  }
  if (sampler.scheme == "myula") {
    Notes ignored;
    const double lambda = Myula(sampler, {.lipschitz = 1}, ignored).lambdaAt(tau);
    return {[=](double t) { return smoothStep(t) - tau / lambda * (t - axis.prox(lambda, t)); },
            spread, bendsOfProx(lambda), same};
  }
  refuse("sampler.scheme", R"("explicit", "implicit", "myula" or an exact scheme for an exact law)",
         '"' + sampler.scheme + '"');
}

}  // namespace

double noiselessStep(const Axis& axis, const Sampler& sampler, double t) {
  if (sampler.scheme != "implicit") return chainOf(axis, sampler).mean(t);
  return axis.prox(*sampler.step, t - *sampler.step * (t - axis.center));
}

double noiselessStep(const Formula& target, const Sampler& sampler, double t) {
  if (sampler.scheme != "explicit") refuse("sampler.scheme", R"("explicit")", sampler.scheme);
  return t - *sampler.step * evaluate(target, {t, 0}).subgradient[0];
}

LineLaw stationaryLawOf(const Axis& axis, const Sampler& given) {
  const Sampler sampler = withFirstName(given);
  // Opening a run checks the sampler. A scheme with an acceptance rate keeps the target exactly.
  if (PlaneRun({}, sampler, {.chains = 1}).acceptance()) return targetLawOf(axis);
  if (sampler.halvedAfter) {
    refuse("sampler.halvedAfter", "left out for an exact law", show(*sampler.halvedAfter));
  }
  if (sampler.kicks == Kicks::Uniform)
    refuse("sampler.kicks", R"("normal" for an exact law)", R"("uniform")");
  const double tau = *sampler.step;
  if (tau < smallestStep || tau >= 2) {
    refuse("sampler.step", "from " + show(smallestStep) + " to below 2 for an exact law",
           show(tau));
  }
  const auto [low, high] = axis.support();
  return fixedPointOf(chainOf(axis, sampler), low, high);
}

}  // namespace langevin::detail
