#include "langevin/runs/kept_draws.hpp"

#include <algorithm>

#include "langevin/support/checks.hpp"

namespace langevin::detail {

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

}  // namespace langevin::detail
