#pragma once

#include <cstdint>
#include <span>

#include "langevin/random/random_stream.hpp"
#include "langevin/samplers/metric.hpp"

namespace langevin::detail {

/// Finds HMC's step and metric from all chains together, and then holds them still, since a scheme
/// that went on adapting would not be exact.
class Tuning {
 public:
  static constexpr std::int64_t iterations = 300;

  struct Path {
    double step = 0;
    std::int64_t leaps = 0;
  };

  explicit Tuning(std::size_t dimension) : metric_(dimension) {}

  Path drawPath(RandomStream& random) const;
  [[nodiscard]] Metric& metric() { return metric_; }
  [[nodiscard]] bool isDone() const { return iteration_ >= iterations; }
  /// 0 while it is not yet known.
  [[nodiscard]] double moveSize() const;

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

  Metric metric_;
  /// In the metric's units.
  double step_ = 1;
  std::int64_t iteration_ = 0;
  double chances_ = 0;
  double proposals_ = 0;
  double lastError_ = 0;
  double reversals_ = 0;
};

}  // namespace langevin::detail
