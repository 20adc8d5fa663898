#pragma once

#include <memory>
#include <optional>

#include "langevin/moves/exact_move.hpp"
#include "langevin/moves/hamiltonian_move.hpp"
#include "langevin/moves/learned_metric.hpp"
#include "langevin/moves/tuning.hpp"
#include "langevin/potentials/concepts.hpp"

namespace langevin::detail {

/// HMC that tunes its step and its metric in the first iterations. It needs only the value and a
/// subgradient of U, so it is the method that "auto" can always fall back on.
template <class P>
class TunedHmc final : public ExactMove {
 public:
  TunedHmc(P& potential, Traits traits) : potential_(potential), traits_(std::move(traits)) {}

  void step(ConstBatch x, Batch next, RandomStream& random, StepParts& parts) override {
    if (!tuning_) tuning_.emplace(metricFor(x.dimension()), tuningLength());
    const Leapfrog path = tuning_->drawPath(random);
    move_.run(potential_, tuning_->metric(), path, x, next, random, parts);
    if (traits_.countsDivergences && tuning_->isDone())
      divergences_ += move_.countDivergent(potential_, tuning_->metric(), path, x);
    if (tuning_->restartsOutliersNow()) Tuning::restartOutliers(next, relativeValues(next));
    tuning_->observe(next, move_.rule().costs());
  }

  void endIteration() override { tuning_->endIteration(); }
  [[nodiscard]] double acceptance() const override { return move_.rule().rate(); }
  [[nodiscard]] std::int64_t tuningLength() const override {
    return Tuning::lengthFor(traits_.burnIn);
  }
  [[nodiscard]] std::optional<CoordinateMove> finestMove() const override {
    return tuning_ ? tuning_->finestMove() : std::nullopt;
  }
  [[nodiscard]] std::int64_t divergences() const override { return divergences_; }

 private:
  [[nodiscard]] std::unique_ptr<Metric> metricFor(std::size_t dimension) const {
    if (traits_.commonScale == 0) return std::make_unique<LearnedMetric>(dimension);
    return std::make_unique<FixedMetric>(CoordinateMove{traits_.commonScale, traits_.magnitude});
  }

  /// Each chain's U, less the first chain's.
  std::vector<double> relativeValues(ConstBatch x) {
    const Batch first = first_.like(x);
    for (std::size_t i = 0; i < x.dimension(); ++i)
      std::fill_n(first.coordinate(i), x.chains(), x.coordinate(i)[0]);
    std::vector<double> values(x.chains());
    potential_.addChange(first, x, values);
    return values;
  }

  P& potential_;
  Traits traits_;
  std::optional<Tuning> tuning_;
  HamiltonianMove move_;
  std::int64_t divergences_ = 0;
  Scratch first_;
};

}  // namespace langevin::detail
