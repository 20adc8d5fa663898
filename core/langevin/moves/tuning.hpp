#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>

#include "langevin/moves/divergences.hpp"
#include "langevin/moves/metric.hpp"
#include "langevin/random/random_stream.hpp"

namespace langevin::detail {

/// Adapts a step size and a metric to all chains together, and then fixes them, since a scheme that
/// went on adapting would not be exact. It knows nothing of the move that uses them.
class Tuning {
 public:
  /// The tuning takes this many rounds. A round is one iteration or, in a long burn-in, several.
  static constexpr std::int64_t rounds = 300;
  static std::int64_t lengthFor(std::int64_t burnIn) {
    return rounds * std::max<std::int64_t>(burnIn / rounds, 1);
  }

  explicit Tuning(std::unique_ptr<Metric> metric, std::int64_t length = rounds)
      : metric_(std::move(metric)), perRound_(length / rounds) {}

  Leapfrog drawPath(RandomStream& random) const;
  [[nodiscard]] Metric& metric() { return *metric_; }
  [[nodiscard]] bool isDone() const { return round_ >= rounds; }
  /// The move of the coordinate that rounding disturbs most. Empty until the tuning is done.
  [[nodiscard]] std::optional<CoordinateMove> finestMove() const;

  /// Takes a batch after its move, and −log of each chain's acceptance ratio.
  void observe(ConstBatch points, std::span<const double> costs);
  void endIteration();

  /// A chain far out in a steep tail would reject the step that suits the others for ever. So,
  /// early in the tuning, each chain whose U is far above the median restarts at the median chain's
  /// point. `values` holds each chain's U, up to a common constant.
  [[nodiscard]] bool restartsOutliersNow() const;
  static void restartOutliers(Batch points, std::span<const double> values);

 private:
  void adaptStep(double acceptance);

  std::unique_ptr<Metric> metric_;
  /// The leapfrog step, in the metric's units.
  double step_ = 1;
  std::int64_t perRound_;
  std::int64_t iteration_ = 0;
  std::int64_t round_ = 0;
  double acceptances_ = 0;
  double proposals_ = 0;
  double lastError_ = 0;
  double reversals_ = 0;
};

}  // namespace langevin::detail
