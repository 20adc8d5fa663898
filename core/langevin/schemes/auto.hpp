#pragma once

#include "langevin/moves/reflecting_sweeps.hpp"
#include "langevin/moves/tuning.hpp"
#include "langevin/schemes/hmc.hpp"

namespace langevin::detail {

/// It has a move of its own that keeps its law and rejects nothing.
template <class P>
concept DrawsExactly = requires(P& potential, ConstBatch x, Batch next, RandomStream& random) {
  potential.draw(x, next, random);
};

/// An exact scheme with nothing to choose: over-relaxed sweeps on a picture, Gibbs draws in a
/// regression, and elsewhere HMC that tunes its step and its metric in the first iterations. Its
/// bits may change between releases.
class Auto {
 public:
  static constexpr SchemeInfo info{.name = "auto", .needs = {Need::Subgradient, Need::Value}};
  static Fields<Sampler> settings() { return {}; }

  Auto(const Sampler& /*sampler*/, const Traits& traits, Notes& /*notes*/)
      : tuningLength_(Tuning::lengthFor(traits.burnIn)),
        countsDivergences_(traits.countsDivergences) {}

  void prepare(const ImagePotential& potential) {
    sweeps_.emplace(PixelModel(potential));
    tuningLength_ = 0;
  }
  void prepare(const DrawsExactly auto& /*potential*/) { tuningLength_ = 0; }

  template <class P>
  requires HasSubgradient<P> && HasChange<P>
  void step(P& potential, double /*tau*/, ConstBatch x, Batch next, RandomStream& random,
            StepParts& parts) {
    if constexpr (std::is_same_v<P, ImagePotential>) {
      sweeps_->step(x, next, random);
    } else if constexpr (DrawsExactly<P>) {
      potential.draw(x, next, random);
    } else {
      if (!tuning_) tuning_.emplace(x.dimension(), tuningLength_);
      const Leapfrog path = tuning_->drawPath(random);
      move_.run(potential, tuning_->metric(), path, x, next, random, parts);
      if (countsDivergences_ && tuning_->isDone())
        divergences_ += move_.countDivergent(potential, tuning_->metric(), path, x);
      if (tuning_->gathersNow()) Tuning::gather(next, heightsOf(potential, next));
      tuning_->observe(next, move_.rule().costs());
    }
  }

  void endIteration() {
    if (tuning_) tuning_->endIteration();
  }

  [[nodiscard]] double moveSize(double /*tau*/) const { return sweeps_ ? sweeps_->moveSize() : 0; }
  [[nodiscard]] std::optional<CoordinateMove> finestMove() const {
    return tuning_ ? tuning_->finestMove() : std::nullopt;
  }
  [[nodiscard]] std::int64_t divergences() const { return divergences_; }
  [[nodiscard]] std::int64_t tuningLength() const { return tuningLength_; }

  [[nodiscard]] double acceptance() const {
    return sweeps_ ? sweeps_->acceptance() : tuningLength_ > 0 ? move_.rule().rate() : 1;
  }

 private:
  /// Each chain's U, less the first chain's.
  std::vector<double> heightsOf(HasChange auto& potential, ConstBatch x) {
    const Batch first = first_.like(x);
    for (std::size_t i = 0; i < x.dimension(); ++i)
      std::fill_n(first.coordinate(i), x.chains(), x.coordinate(i)[0]);
    std::vector<double> heights(x.chains());
    potential.addChange(first, x, heights);
    return heights;
  }

  std::int64_t tuningLength_;
  bool countsDivergences_;
  std::int64_t divergences_ = 0;
  std::optional<ReflectingSweeps> sweeps_;
  std::optional<Tuning> tuning_;
  HamiltonianMove move_;
  Scratch first_;
};

}  // namespace langevin::detail
