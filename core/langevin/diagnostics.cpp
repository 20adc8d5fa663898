#include "langevin/diagnostics.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "langevin/statistics/autocorrelation.hpp"
#include "langevin/statistics/quantile.hpp"
#include "langevin/support/checks.hpp"

namespace langevin {
namespace {

using detail::Draws;

/// Each half of a chain needs six draws for one pair of autocorrelations.
constexpr std::size_t fewestDraws = 12;

std::vector<double> sortedDraws(const Draws& chains) {
  std::vector<double> all;
  for (const auto& chain : chains) all.insert(all.end(), chain.begin(), chain.end());
  std::sort(all.begin(), all.end());
  return all;
}

template <class Function>
Draws mapped(Draws chains, Function function) {
  for (auto& chain : chains) std::transform(chain.begin(), chain.end(), chain.begin(), function);
  return chains;
}

/// The inverse of the normal distribution function, by Halley's method from a logistic guess.
double normalQuantile(double share) {
  const double tail = std::min(share, 1 - share);
  double z = -std::sqrt(-1.6 * std::log(4 * tail * (1 - tail)));
  for (int round = 0; round < 5; ++round) {
    const double excess = std::erfc(-z / std::numbers::sqrt2) / 2 - tail;
    const double step = excess * std::sqrt(2 * std::numbers::pi) * std::exp(z * z / 2);
    z -= step / (1 + z * step / 2);
  }
  return share < 0.5 ? z : -z;
}

/// Replaces each draw by the normal score of its rank. Ties share their average rank.
Draws normalScores(const Draws& chains) {
  const std::vector<double> sorted = sortedDraws(chains);
  return mapped(chains, [&](double value) {
    const auto [first, last] = std::equal_range(sorted.begin(), sorted.end(), value);
    const double rank =
        static_cast<double>((first - sorted.begin()) + (last - sorted.begin()) + 1) / 2;
    return normalQuantile((rank - 0.375) / (static_cast<double>(sorted.size()) + 0.25));
  });
}

std::optional<double> scaleReduction(const Draws& chains) {
  const auto [within, pooled] = detail::spreadOfChains(chains);
  if (within == 0) return std::nullopt;
  return std::sqrt(pooled / within);
}

void checkChains(const Draws& chains) {
  if (chains.empty()) detail::refuse("chains", "at least one chain", "none");
  for (std::size_t i = 0; i < chains.size(); ++i) {
    const std::string field = "chains[" + std::to_string(i) + "]";
    if (chains[i].size() != chains[0].size()) {
      detail::refuse(field, "as long as chains[0], " + std::to_string(chains[0].size()),
                     std::to_string(chains[i].size()));
    }
    for (const double value : chains[i]) {
      if (!(std::abs(value) < 1e100))
        detail::refuse(field, "finite numbers below 1e100", detail::show(value));
    }
  }
}

}  // namespace

Diagnosis diagnose(const Draws& chains) {
  checkChains(chains);
  if (chains[0].size() < fewestDraws) {
    return {.reason = "a chain needs at least " + std::to_string(fewestDraws) + " draws"};
  }
  const Draws split = detail::halvesOf(chains);
  const std::optional<double> essMean = detail::effectiveSize(split);
  if (!essMean) {
    const auto isElsewhere = [&](const auto& chain) { return chain[0] != chains[0][0]; };
    if (std::none_of(chains.begin(), chains.end(), isElsewhere))
      return {.reason = "the values do not change"};
    return {.reason =
                "the values do not change, and differ between the chains, which have not mixed"};
  }

  const std::vector<double> sorted = sortedDraws(chains);
  const Draws scores = normalScores(split);
  Diagnosis result{.essBulk = detail::effectiveSize(scores),
                   .mcseMean = std::sqrt(detail::varianceOf(sorted) / *essMean)};

  const auto sizeBelow = [&](double share) {
    const double limit = detail::quantileOfSorted(sorted, share);
    return detail::effectiveSize(
        mapped(split, [=](double value) { return value <= limit ? 1 : 0; }));
  };
  // An empty optional compares as less, so one undefined tail makes the result undefined.
  result.essTail = std::min(sizeBelow(0.05), sizeBelow(0.95));

  const double median = detail::quantileOfSorted(sorted, 0.5);
  const auto ofWidths = scaleReduction(
      normalScores(mapped(split, [=](double value) { return std::abs(value - median); })));
  if (ofWidths) result.rhat = std::max(scaleReduction(scores), ofWidths);
  if (!result.essTail || !result.rhat) result.reason = "too many values are equal";
  return result;
}

Summary summarise(const Draws& chains) {
  const Diagnosis diagnosis = diagnose(chains);
  const std::vector<double> sorted = sortedDraws(chains);
  if (sorted.empty()) detail::refuse("chains", "at least one draw long", "none");
  return {diagnosis,
          detail::meanOf(sorted),
          std::sqrt(detail::varianceOf(sorted)),
          detail::quantileOfSorted(sorted, 0.05),
          detail::quantileOfSorted(sorted, 0.5),
          detail::quantileOfSorted(sorted, 0.95)};
}

}  // namespace langevin
