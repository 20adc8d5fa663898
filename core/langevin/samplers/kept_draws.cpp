#include "langevin/samplers/kept_draws.hpp"

#include <algorithm>
#include <cmath>

#include "langevin/support/checks.hpp"

namespace langevin::detail {
namespace {

/// Over few draws, chains that are right differ more by chance.
double highestRhat(const Draws& chains) {
  const auto draws = static_cast<double>(chains[0].size());
  if (draws >= 100) return 1.05;
  return draws >= 10 && chains.size() > 1 ? 1 + 15 / draws : HUGE_VAL;
}

double plainRhat(const Draws& chains) {
  const auto [within, pooled] = spreadOfChains(chains);
  return pooled > 0 ? std::sqrt(pooled / within) : 1;
}

}  // namespace

KeptDraws::KeptDraws(const Chains& chains, std::int64_t burnIn)
    : burnIn_(burnIn),
      dimension_(chains.dimension()),
      width_(dimension_ * chains.count()),
      capacity_(2 * std::clamp<std::size_t>(2'000'000 / width_, 1, 4096)) {
  checkCount("burnIn", burnIn, 0, maxIterations);
}

void KeptDraws::add(const Chains& chains) {
  if (count() == capacity_) {
    for (std::size_t draw = 1; draw < capacity_ / 2; ++draw)
      std::copy_n(at(2 * draw, 0), width_, &values_[draw * width_]);
    values_.resize(capacity_ / 2 * width_);
    stride_ *= 2;
  }
  values_.resize(values_.size() + width_);
  float* to = &values_[values_.size() - width_];
  for (std::size_t chain = 0; chain < chains.count(); ++chain) {
    for (std::size_t i = 0; i < dimension_; ++i) *to++ = chains.at(chain, i);
  }
}

std::string disagreementIn(const std::vector<Draws>& coordinates) {
  const double highest = highestRhat(coordinates[0]);
  if (std::isinf(highest)) return "";
  for (std::size_t i = 0; i < coordinates.size(); ++i) {
    Draws parts = halvesOf(coordinates[i]);
    const double ofPlaces = plainRhat(parts);
    double middle = 0;
    for (const auto& part : parts) middle += meanOf(part) / static_cast<double>(parts.size());
    for (auto& part : parts) {
      for (double& value : part) value = std::abs(value - middle);
    }
    if (std::max(ofPlaces, plainRhat(parts)) <= highest) continue;
    return "The run has not mixed yet: its chains disagree on coordinate " + std::to_string(i) +
           ", so its summary cannot be trusted. Run it for longer. If that does not help, the "
           "chains may lie in different wells.";
  }
  return "";
}

}  // namespace langevin::detail
