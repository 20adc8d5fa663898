#include "langevin/estimates/picture_weight.hpp"

#include <stdexcept>

#include "langevin/moves/picture_draws.hpp"
#include "langevin/moves/sweep_cycle.hpp"
#include "langevin/support/default_rounding.hpp"

namespace langevin::detail {
namespace {

ImageModel withUnitWeight(ImageModel model) {
  model.weight = 1;
  return model;
}

WeightSearch searchFrom(const ImagePotential& potential, ConstBatch start) {
  if (!SweepCycle::appliesTo(potential)) {
    refuse("model.weight",
           "chosen by hand, since under " + potential.data().op().description +
               " on a picture of this size it can be estimated only if model.loss is \"squared\"",
           "the loss " + inQuotes(potential.data().loss().info.name));
  }
  FilterTerm& prior = potential.prior();
  // The prior does not change when a channel is shifted, so each channel has one dimension less.
  const auto dimensions = static_cast<double>(start.size() - prior.bank().channels());
  if (dimensions == 0) refuse("observed", "larger than one pixel, to estimate a weight", "1 × 1");
  // The start can be far smoother than a sample, whose pixels differ by the noise or more.
  const DataTerm& data = potential.data();
  const double noise = data.nonQuadratic()
                           ? data.resolution()
                           : 1 / std::sqrt(magnitudeOf(data.quadratic().curvatureBound()));
  const double variation = prior.slopeInLogWeight(start) + dimensions * noise / 2;
  // Under a log penalty the answer hardly depends on the weight's last few percent.
  const double leverage = prior.leverage();
  const auto fewest = static_cast<std::int64_t>(
      std::clamp(4e6 / dimensions / (leverage * leverage), 64.0, 65'536.0));
  return {dimensions / variation,
          dimensions,
          {fewest, std::max<std::int64_t>(8 * fewest, 4096), maxMagnitude, leverage,
           leverage > 1 ? 0.04 : 0.005}};
}

}  // namespace

PictureWeight::PictureWeight(PictureView observed, const ImageModel& model, std::uint64_t seed)
    : potential_(observed, withUnitWeight(model)),
      prior_(potential_.prior()),
      x_(potential_.takeStart()),
      next_(x_.size()),
      search_(searchFrom(potential_, asBatch(x_))),
      random_(seed, RandomStream::Purpose::Reference) {}

void PictureWeight::chooseMove() {
  fittedWeight_ = prior_.weight();
  if (PictureDraws::appliesTo(potential_)) {
    move_ = std::make_unique<PictureDraws>(potential_);
    stepsPerRound_ = 1;
  } else {
    move_ = std::make_unique<SweepCycle>(potential_);
    stepsPerRound_ = 4;
  }
}

bool PictureWeight::advance() {
  if (search_.hasSettled()) return true;
  const DefaultRounding rounding;
  const double weight = search_.weight();
  prior_.setWeight(weight);
  if (weight > 2 * fittedWeight_ || weight < fittedWeight_ / 2) chooseMove();
  StepParts unused;
  for (int step = 0; step < stepsPerRound_; ++step) {
    move_->step(asBatch(x_), asBatch(next_), random_, unused);
    std::swap(x_, next_);
  }
  search_.observe(prior_.slopeInLogWeight(asBatch(x_)));
  if (!search_.isDone() || search_.hasSettled()) return search_.isDone();
  throw std::runtime_error(
      "The weight cannot be estimated: the search had not settled when it ended near " +
      show(search_.weight()) +
      ". Perhaps the data show nothing but noise, or the noise is set too high. Give a weight "
      "yourself.");
}

}  // namespace langevin::detail
