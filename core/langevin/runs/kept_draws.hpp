#pragma once

#include <cstdint>
#include <vector>

#include "langevin/runs/chains.hpp"

namespace langevin::detail {

/// Evenly spaced points of every chain after the burn-in. When it is full, it drops every other
/// one.
class KeptDraws {
 public:
  KeptDraws(const Chains& chains, std::int64_t burnIn);

  [[nodiscard]] std::int64_t burnIn() const { return burnIn_; }
  /// The number of draws that each chain has.
  [[nodiscard]] std::size_t count() const { return values_.size() / width_; }
  [[nodiscard]] std::size_t chains() const { return width_ / dimension_; }
  [[nodiscard]] std::size_t capacity() const { return capacity_; }
  /// The iteration at which a draw is made.
  [[nodiscard]] std::int64_t iterationOf(std::size_t draw) const {
    return burnIn_ + 1 + static_cast<std::int64_t>(draw) * stride_;
  }
  /// The iteration that `add` wants next.
  [[nodiscard]] std::int64_t next() const { return iterationOf(count()); }
  void add(const Chains& chains);
  [[nodiscard]] const float* at(std::size_t draw, std::size_t chain) const {
    return &values_[draw * width_ + chain * dimension_];
  }

 private:
  std::int64_t burnIn_;
  std::size_t dimension_;
  /// The number of values in one draw of all chains.
  std::size_t width_;
  std::size_t capacity_;
  std::int64_t stride_ = 1;
  std::vector<float> values_;
};

}  // namespace langevin::detail
