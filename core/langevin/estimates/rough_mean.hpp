#pragma once

#include <vector>

#include "langevin/moves/sweep_cycle.hpp"
#include "langevin/statistics/running_moments.hpp"

namespace langevin::detail {

/// The mean of a short chain. Where U has many local minima, the one below this picture is far
/// lower than the one below a noisy or a blurred start.
class RoughMean {
 public:
  RoughMean(const ImagePotential& potential, std::vector<float> start)
      : sweeps_(potential), x_(std::move(start)), next_(x_.size()), moments_(x_.size()) {}

  /// Makes a few sweeps, and returns whether it is done.
  bool advance() {
    StepParts unused;
    for (int sweep = 0; sweep < 10; ++sweep) {
      sweeps_.step(asBatch(x_), asBatch(next_), random_, unused);
      std::swap(x_, next_);
      if (++done_ > length / 2) moments_.add(x_);
    }
    return done_ >= length;
  }

  [[nodiscard]] std::vector<float> result() const { return moments_.mean(); }

 private:
  static constexpr int length = 500;

  SweepCycle sweeps_;
  std::vector<float> x_;
  std::vector<float> next_;
  RunningMoments moments_;
  RandomStream random_{1};
  int done_ = 0;
};

}  // namespace langevin::detail
