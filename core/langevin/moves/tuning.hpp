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

/// Finds HMC's step and metric from all chains together, and then holds them still, since a scheme
/// that went on adapting would not be exact.
class Tuning {
 public:
  /// It takes this many rounds, each of one iteration or, in a long burn-in, of several.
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

  /// A batch after its move, and −log of each chain's Metropolis ratio.
  void observe(ConstBatch points, std::span<const double> costs);
  void endIteration();

  /// A step that suits most chains would leave the others far out for good. So, early in the
  /// tuning, chains far above the median U are put where that chain is. `heights` is U less any
  /// constant.
  [[nodiscard]] bool gathersNow() const;
  static void gather(Batch points, std::span<const double> heights);

 private:
  void adaptStep(double acceptance);

  std::unique_ptr<Metric> metric_;
  /// In the metric's units.
  double step_ = 1;
  std::int64_t perRound_;
  std::int64_t iteration_ = 0;
  std::int64_t round_ = 0;
  double chances_ = 0;
  double proposals_ = 0;
  double lastError_ = 0;
  double reversals_ = 0;
};

}  // namespace langevin::detail
