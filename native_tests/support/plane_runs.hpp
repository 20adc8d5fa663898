#pragma once

#include "langevin/plane.hpp"
#include "support/helpers.hpp"

namespace langevin::test {

inline Formula typed(const std::string& text, const std::string& within = "",
                     const Parameters& parameters = {}) {
  Formula target(text);
  target.within = within;
  target.parameters = parameters;
  return target;
}

inline Formula onLine(const std::string& text, const std::string& within = "",
                      const Parameters& parameters = {}) {
  Formula target = typed(text, within, parameters);
  target.dimensions = 1;
  return target;
}

inline Sampler ruleOf(const std::string& rule, double step = 0.05) {
  return {.scheme = "rule", .step = step, .rule = rule};
}

template <class Target>
PlaneRun runFor(std::int64_t iterations, const Target& target, const Sampler& sampler,
                PlaneOptions options = {}) {
  options.chains = std::max<std::int64_t>(options.chains / shortening, 1);
  PlaneRun run(target, sampler, options);
  run.advance(iterations);
  return run;
}

/// The average of f(x, y) over the chains.
template <class Function>
Estimate averageOf(const PlaneRun& run, Function f) {
  const Positions cloud = run.positions();
  std::vector<double> values(cloud.x.size());
  for (std::size_t i = 0; i < values.size(); ++i)
    values[i] = f(double{cloud.x[i]}, double{cloud.y[i]});
  return Estimate(values);
}

inline Estimate meanOfX(const PlaneRun& run) {
  return averageOf(run, [](double x, double) { return x; });
}

inline Estimate meanSquareOfX(const PlaneRun& run) {
  return averageOf(run, [](double x, double) { return x * x; });
}

}  // namespace langevin::test
